LoadPackage("hap");;
field := GF(2);;
units := [];;
for i in [1 .. 5] do
  unit := NullMat(6, 6, field);
  unit[i][i + 1] := One(field);
  Add(units, unit);
od;;
chains := ChevalleyEilenbergComplex(LieAlgebra(field, units), 8);;
Print(List([0 .. 7], k -> Homology(chains, k)), "\n");
QUIT;
