// The channel and cylinder of Schäfer and Turek (1996), with a ring of quadrilaterals round the cylinder and
// triangles elsewhere.   gmsh -2 cylinder.geo -format msh41 -o cylinder.msh
fine = 0.03; coarse = 0.07;
Point(1) = {0, 0, 0, fine}; Point(2) = {2.2, 0, 0, coarse};
Point(3) = {2.2, 0.41, 0, coarse}; Point(4) = {0, 0.41, 0, fine};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};

Point(5) = {0.2, 0.2, 0};
For k In {0:3}
  Point(10 + k) = {0.2 + 0.05 * Cos(k * Pi / 2), 0.2 + 0.05 * Sin(k * Pi / 2), 0};
  Point(20 + k) = {0.2 + 0.1 * Cos(k * Pi / 2), 0.2 + 0.1 * Sin(k * Pi / 2), 0};
  Line(30 + k) = {10 + k, 20 + k};
EndFor
For k In {0:3}
  Circle(10 + k) = {10 + k, 5, 10 + (k + 1) % 4};
  Circle(20 + k) = {20 + k, 5, 20 + (k + 1) % 4};
  Curve Loop(10 + k) = {30 + k, 20 + k, -(30 + (k + 1) % 4), -(10 + k)};
  Plane Surface(10 + k) = {10 + k};
EndFor
Transfinite Curve{10:13, 20:23} = 9;
Transfinite Curve{30:33} = 6 Using Progression 1.25;
Transfinite Surface{10:13}; Recombine Surface{10:13};

Curve Loop(1) = {1:4}; Curve Loop(2) = {20:23};
Plane Surface(1) = {1, 2};

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {10:13};
Physical Surface("fluid") = {1, 10:13};
