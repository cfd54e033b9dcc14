"""Describes each VTK file of this folder as VTK's own reader sees it, and lists each series."""
import glob
import json
from xml.etree import ElementTree

from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader


def arrays(data):
    found = (data.GetArray(k) for k in range(data.GetNumberOfArrays()))
    return {a.GetName(): [a.GetTuple(n) for n in range(a.GetNumberOfTuples())] for a in found}


def describe(name):
    reader = vtkXMLGenericDataObjectReader()
    reader.SetFileName(name)
    reader.Update()
    grid = reader.GetOutput()
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(grid)
    sizes.Update()
    measured = arrays(sizes.GetOutput().GetCellData())
    cells = []
    for c in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(c)
        nodes = [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
        center = [sum(line) / len(nodes) for line in zip(*map(grid.GetPoint, nodes))] or None
        size = sum(measured[key][c][0] for key in ("Length", "Area", "Volume"))
        cells.append(dict(nodes=nodes, center=center, size=size))
    return dict(
        points=[grid.GetPoint(n) for n in range(grid.GetNumberOfPoints())],
        cells=cells,
        pointData=arrays(grid.GetPointData()),
        cellData=arrays(grid.GetCellData()),
        fieldData=arrays(grid.GetFieldData()),
    )


result = {name: describe(name) for name in glob.glob("*.vt?")}
for name in glob.glob("*.pvd"):
    sets = ElementTree.parse(name).findall("Collection/DataSet")
    result[name] = [[float(s.get("timestep")), describe(s.get("file"))["fieldData"]["TimeValue"][0][0]] for s in sets]
print(json.dumps(result))
