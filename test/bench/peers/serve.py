"""Times peer tasks on request: one JSON list [name, *arguments] per line in, seconds out."""
import json
import sys
import time


def serve(*factories):
    """Each factory does its set-up, which is not timed, and returns the function to time."""
    by_name = {factory.__name__: factory for factory in factories}
    prepared = {}
    for line in sys.stdin:
        if line not in prepared:
            name, *arguments = json.loads(line)
            prepared[line] = by_name[name](*arguments)
        start = time.perf_counter()
        prepared[line]()
        print(time.perf_counter() - start, flush=True)
