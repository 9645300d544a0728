# The families of cases. A family is a list of recipes, and a recipe is a function that draws a named group,
# with `within` if it has an ambient group and with `other` if the question is conjugacy.

# One recipe for each entry of `parameters`.
RecipesFor := {parameters, draw} -> List(parameters, entry -> {} -> draw(entry));

Inside := {named, ambient} ->
  rec(name := Concatenation(named.name, "-in-", ambient.name), group := named.group, within := ambient.group);

AgainstItself := named ->
  rec(name := Concatenation(named.name, "-vs-relabelled"), group := named.group, other := named.group);

# Neighbours in the transitive library with as many elements of each cycle type.
LookAlikes := function(n)
  local types, i, named, next;
  types := group -> Collected(List(AsList(group), CycleStructurePerm));
  repeat
    i := Between(1, Minimum(2500, NrTransitiveGroups(n) - 1));
    named := TransitiveNumber(n, i);
    next := TransitiveGroup(n, i + 1);
  until Size(next) <= 2000 and Size(next) = Size(named.group) and types(next) = types(named.group);
  return rec(name := Concatenation(named.name, "-vs-next"), group := named.group, other := next);
end;

SmallFactors := rec(
  S3 := SymmetricGroup(3), C4 := Group((1,2,3,4)), V4 := Group((1,2)(3,4), (1,3)(2,4)), D8 := Group((1,2,3,4), (1,3)),
  A4 := AlternatingGroup(4), S4 := SymmetricGroup(4), D10 := Group((1,2,3,4,5), (2,5)(3,4)), A5 := AlternatingGroup(5),
  C6 := Group((1,2,3,4,5,6)), Q8 := Group((1,2,3,4)(5,6,7,8), (1,5,3,7)(2,8,4,6)));

Factor := function(name)
  if Usually(false, [false, true]) then
    return AnyTransitive(Between(3, 6));
  fi;
  return Named([name], SmallFactors.(name));
end;

Ambients := [
  {} -> Named(["M24"], MathieuGroup(24)),
  {} -> CallFuncList(PrimitiveOfOrder,
    Usually(["Co3", 276, 495766656000], [["HS", 100, 44352000], ["McL", 275, 898128000]])),
  {} -> CallFuncList(ProjectiveGroup, Usually([6, 3], [[5, 3], [4, 5], [4, 7]])),
  {} -> CallFuncList(ProjectiveGroup, Usually([8, 2], [[7, 2], [5, 4], [3, 16]])),
  {} -> Wreath(Sym(About(8)), Sym(About(8))),
  {} -> Alt(About(40)),
  {} -> PairsOf(Sym(About(16)))];

Families := rec();

Families.transitive := RecipesFor(
  [12, 16, 18, 20, 24, 24, 24, 24, 27, 27, 28, 30, 30, 36, 36, 36, 36, 36, 40, 40, 40, 40, 40, 42, 42, 44, 45, 45],
  AnyTransitive);

Families.primitive := RecipesFor([64, 81, 81, 120, 125, 243, 256, 256, 343, 625, 729, 1024, 2401, 4095],
  n -> AnyPrimitive(Usually(n, [n, First([About(n - QuoInt(n, 4)) .. 4095], m -> NrPrimitiveGroups(m) > 2)])));

Families.regular := Concatenation(
  RecipesFor([32, 64, 64, 96, 128, 128, 243, 256, 256, 384, 729], AnyRegular),
  [{} -> AnyRegularExtension(512)]);

Families.code := Concatenation(
  RecipesFor([[2, 12, 6], [2, 20, 10], [2, 30, 15], [2, 40, 20], [2, 60, 12], [2, 48, 36], [3, 12, 6], [3, 20, 8],
      [3, 24, 12], [5, 14, 6], [5, 20, 6], [11, 20, 4]],
    size -> AnyCode(size[1], About(size[2]), About(size[3]))),
  [{} -> CallFuncList(ExtendedBchGroup, Usually([2, 23, 5], [[2, 17, 3], [2, 31, 5], [2, 31, 7], [2, 47, 5]])),
   {} -> CallFuncList(ExtendedBchGroup, Usually([3, 11, 2], [[3, 13, 2], [3, 23, 2], [3, 26, 5], [5, 11, 2]])),
   {} -> CallFuncList(ReedMullerGroup, Usually([2, 5], [[1, 5], [3, 5], [1, 6], [2, 6], [1, 7]])),
   {} -> CallFuncList(BchGroup, Usually([2, 31, 3], [[2, 15, 3], [2, 63, 3], [3, 13, 2], [2, 23, 5], [7, 16, 3]])),
   {} -> BchGroup(2, 63, Usually(23, [5, 7, 15, 21, 27]))]);

Families.subdirect := RecipesFor(
  [["D8", 8, 4], ["D8", 16, 6], ["S3", 12, 3], ["S3", 24, 5], ["A4", 12, 3], ["S4", 10, 3], ["Q8", 8, 4], ["C4", 16, 6],
   ["V4", 14, 8], ["D10", 16, 4], ["A5", 24, 2], ["C6", 14, 5]],
  size -> AnySubdirect(Factor(size[1]), About(size[2]), About(size[3])));

Families.product := Concatenation(
  RecipesFor([[64, 2], [128, 2], [81, 3], [125, 5]], size -> SylowOf(Sym(About(size[1])), size[2])),
  RecipesFor([6, 12, 20],
    k -> Named(["direct", k], DirectProduct(List([1 .. k], i -> AnyTransitive(Between(3, 8)).group)))),
  RecipesFor([[5, 12], [6, 10], [8, 8]], size -> Wreath(AnyTransitive(About(size[1])), AnyTransitive(About(size[2])))),
  RecipesFor([[32, 2, 2], [64, 2, 2], [64, 2, 3], [81, 3, 2]],
    size -> AnySubgroup(SylowOf(Sym(size[1]), size[2]), size[3])),
  RecipesFor([60, 300], n -> Named(["cyclic", n], Group(RandomLabels(About(n))))));

Families.within := Concatenation(List(Ambients, draw -> [
  function()
    local ambient;
    ambient := draw();
    return Inside(Named(["2-group"], AnySubgroup(SylowOf(ambient, 2), Usually(2, [2, 1, 3])).group), ambient);
  end,
  function()
    local ambient, sylow;
    ambient := draw();
    sylow := SylowOf(ambient, 3);
    return Inside(Named(["3-group"], Usually(sylow, [AnySubgroup(sylow, 2)]).group), ambient);
  end]));

Families.large := [
  {} -> ProjectiveLineGroup(NextPrimeInt(About(10000))),
  {} -> Dihedral(About(20000)),
  {} -> PairsOf(Alt(About(100))),
  {} -> Alt(About(1000)),
  {} -> CallFuncList(ProjectiveGroup, Usually([7, 4], [[12, 2], [8, 3], [6, 5], [5, 8], [4, 17], [3, 64]]))];

Families.conjugacy := Concatenation(
  RecipesFor([16, 24, 24, 36, 36, 40], LookAlikes),
  RecipesFor([
      {} -> AnyCode(2, About(30), About(15)),
      {} -> AnyCode(3, About(20), About(8)),
      {} -> AnySubdirect(Factor("D8"), About(12), About(5)),
      {} -> AnyRegular(128),
      {} -> AnyPrimitive(625),
      {} -> AnyTransitive(36),
      {} -> ProductActionWreath(AnyTransitive(5), AnyTransitive(3)),
      {} -> Wreath(ProductActionWreath(AnyTransitive(5), AnyTransitive(3)), AnyTransitive(About(9)))],
    draw -> AgainstItself(draw())));

# Groups named in public reports of slow normalizers in GAP.
Families.reported := [
  {} -> PrimitiveOfOrder("O8minus2-on-119", 119, 197406720),
  {} -> PrimitiveOfOrder("Sz8-on-65", 65, 29120),
  {} -> Named(["one-socle-factor-on-512"],
    SubgroupOfPower(List(GeneratorsOfGroup(PSL(2, 7)), g -> List([1 .. 64], i -> g)), 8))];

SmallCode := function()
  local p, m;
  p := OneOf([2, 2, 3, 5]);
  m := Between(4, 4 + QuoInt(16, p));
  return AnyCode(p, m, Between(2, m - 2));
end;

SmallRegular := {} -> AnyRegular(OneOf([8, 12, 16, 16, 18, 24, 27, 32]));

SmallPrimitive := {} -> AnyPrimitive(Between(5, 17));

Blends := [
  {} -> Wreath(SmallCode(), AnyTransitive(Between(2, 8))),
  {} -> Wreath(AnyTransitive(Between(2, 6)), SmallCode()),
  {} -> OnGrid(SmallRegular(), SmallPrimitive()),
  {} -> SideBySide(AnyRegular(OneOf([32, 48, 64, 81, 128])), AnyPrimitive(OneOf([25, 27, 36, 49, 64, 81]))),
  {} -> OnSeveralOrbits(AnyTransitive(OneOf([8, 9, 10, 12, 16])), Between(3, 6)),
  {} -> ProductActionWreath(AnyTransitive(Between(3, 6)), AnyTransitive(3))];

Families.mixture := Concatenation(
  Blends,
  RecipesFor([AnySubgroup, AnySubgroup, AnySmallSubgroup, AnySmallSubgroup],
    part -> part(OneOf(Blends)(), Between(2, 3))),
  RecipesFor([AnySubgroup, AnySmallSubgroup], function(part)
    local ambient;
    ambient := OneOf(Blends)();
    return Inside(Named(["subgroup"], part(ambient, 2).group), ambient);
  end),
  # The group need not lie in these two ambient groups.
  RecipesFor([Alt, n -> Wreath(Sym(QuoInt(n + 1, 2)), Sym(2))], function(ambient)
    local named;
    named := OneOf(Blends)();
    return Inside(named, ambient(LargestMovedPoint(named.group)));
  end));
