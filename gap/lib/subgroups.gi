# ConjugacyClassesSubgroupsSE: GAP finds the perfect subgroups, and the server all that lie above them.

# The classes in one reply. Each further request takes the server back down to where the last one ended.
_NSE.classesAtOnce := 20000;

# A perfect group has no proper subgroup of index below 5, and none that is perfect if it is smaller than this.
_NSE.leastWithPerfectSubgroup := 5 * 60;

# The groups among `candidates` whose classes in H are new, or `fail` as from `_NSE.Result`.
# `seen` has the fingerprints of the classes so far.
_NSE.NewClasses := function( question, H, candidates, seen )
  local inside, fingerprints, new, i;
  inside := ShallowCopy( question );
  inside.within := H;
  inside.fields := ",\"scheme\":\"s2\"";
  fingerprints := _NSE.Fingerprints( inside, candidates );
  if IsIdenticalObj( fingerprints, fail ) then
    question.timedOut := true;
    return fail;
  fi;
  new := [];
  for i in [ 1 .. Length( candidates ) ] do
    if not fingerprints[i] in seen then
      AddSet( seen, fingerprints[i] );
      Add( new, candidates[i] );
    fi;
  od;
  return new;
end;

# GAP reads the maximal subgroups of many simple groups from TomLib. Below this order it finds them sooner than that loads.
_NSE.leastForTomLib := 10000;

# All perfect subgroups of G up to conjugacy but the trivial one, or `fail` unless G is simple and TomLib lists them.
_NSE.PerfectInTable := function( G )
  local match;
  if Size( G ) < _NSE.leastForTomLib or not IsPackageLoaded( "tomlib" ) or not IsSimpleGroup( G ) then
    return fail;
  fi;
  match := TomDataAlmostSimpleRecognition( G );
  # For an alternating group, GAP takes it on trust that the table has the natural action.
  if match = fail or Image( match[1] ) <> UnderlyingGroup( match[2] ) then
    return fail;
  fi;
  return List( Filtered( [ 2 .. Length( OrdersTom( match[2] ) ) ], i -> IsPerfectTom( match[2], i ) ),
               i -> PreImage( match[1], RepresentativeTom( match[2], i ) ) );
end;

# Perfect subgroups of G, as `groups`. If they are not `all`, they are the ends of the maximal subgroups' derived series.
_NSE.PerfectBelow := function( G, mayUseTable )
  local groups, all;
  _NSE.LoadLibraries();
  _NSE.LoadLibrary( "smallgrp" );
  if Size( G ) >= _NSE.leastForTomLib then
    _NSE.LoadLibrary( "tomlib" );
  fi;
  groups := fail;
  if mayUseTable then
    groups := _NSE.PerfectInTable( G );
  fi;
  all := groups <> fail;
  if not all then
    # A caller's options could make the list incomplete.
    groups := MaximalSubgroupClassReps( G : cheap := false, intersize := false, inmax := false, nolattice := false,
                                            NormalizerSE_OwnLattice );
    groups := List( Filtered( groups, M -> not IsSolvableGroup( M ) ), PerfectResiduum );
  fi;
  return rec( groups := Filtered( groups, P -> Size( P ) < Size( G ) ), all := all );
end;

# One group from each class of perfect subgroups of H but the trivial one, or `fail` as from `_NSE.Result`.
# A proper perfect subgroup of P lies in a maximal subgroup of P, and so in the end of its derived series.
_NSE.FindPerfectSubgroups := function( question, H )
  local found, seen, P, below, new;
  if IsSolvableGroup( H ) then
    return [];
  fi;
  found := [ PerfectResiduum( H ) ];
  seen := [];
  for P in found do
    if Size( P ) >= _NSE.leastWithPerfectSubgroup then
      below := _NSE.Undisturbed( {} -> _NSE.PerfectBelow( P, Length( found ) = 1 ) );
      new := _NSE.NewClasses( question, H, below.groups, seen );
      if IsIdenticalObj( new, fail ) then
        return fail;
      fi;
      Append( found, new );
      Info( InfoNormalizerSE, 1, Length( found ), " classes of perfect subgroups so far" );
      if below.all then
        break;
      fi;
    fi;
  od;
  return found;
end;

# The same, within the question's time.
_NSE.PerfectSubgroups := function( question, H )
  local found;
  if question.deadline = fail or ( HasIsSolvableGroup( H ) and IsSolvableGroup( H ) and HasSize( H ) ) then
    return _NSE.FindPerfectSubgroups( question, H );
  fi;
  found := _NSE.InTime( question, function()
    local groups;
    groups := _NSE.FindPerfectSubgroups( question, H );
    if IsIdenticalObj( groups, fail ) then
      return fail;
    fi;
    return rec( order := Size( H ), groups := List( groups, P -> [ GeneratorsOfGroup( P ), Size( P ) ] ) );
  end );
  if IsIdenticalObj( found, fail ) then
    return fail;
  fi;
  SetSize( H, found.order );
  return List( found.groups, P -> _NSE.Subgroup( H, P[1], P[2] ) );
end;

# As for groups, a class is made with all its attributes in one step.
_NSE.classType := NewType( CollectionsFamily( CollectionsFamily( PermutationsFamily ) ),
  IsConjugacyClassSubgroupsByStabilizerRep and HasActingDomain and HasRepresentative and HasFunctionAction
  and HasStabilizerOfExternalSet and HasSize and IsFinite );

# A class from a reply. `line` has the generators of the classes that lead to it, one list for each depth.
_NSE.ReadClass := function( H, class, line )
  local depth, texts, generators, order, length, U, N;
  depth := Number( class.path, c -> c = '.' );
  texts := class.generators;
  if depth = 0 then
    generators := List( texts, _NSE.ReadPerm );
  else
    generators := Concatenation( line[depth], [ _NSE.ReadPerm( Last( texts ) ) ] );
  fi;
  line[depth + 1] := generators;
  order := _NSE.ReadOrder( class.order );
  length := _NSE.ReadOrder( class.length );
  if order = Size( H ) then
    U := H;
  else
    U := _NSE.Subgroup( H, generators, order );
  fi;
  if length = 1 then
    N := H;
  elif length * order = Size( H ) then
    N := U;
  else
    texts := class.normalizer.generators{[ Length( texts ) + 1 .. Length( class.normalizer.generators ) ]};
    N := _NSE.Subgroup( H, Concatenation( generators, List( texts, _NSE.ReadPerm ) ), Size( H ) / length );
  fi;
  return Objectify( _NSE.classType, rec( ActingDomain := H, Representative := U, FunctionAction := OnPoints,
                                         StabilizerOfExternalSet := N, Size := length ) );
end;

# The classes, sorted as GAP sorts its own, or `fail` if `Ask( question, op )` gives that.
_NSE.SubgroupClasses := function( question, H, Ask )
  local perfect, fields, G, classes, line, result, class;
  perfect := _NSE.PerfectSubgroups( question, H );
  if IsIdenticalObj( perfect, fail ) then
    return fail;
  fi;
  fields := Concatenation( ",\"normalizers\":true,\"limit\":", String( _NSE.classesAtOnce ), ",\"perfect\":[[]" );
  for G in perfect do
    Add( fields, ',' );
    _NSE.WriteGenerators( fields, G );
  od;
  Add( fields, ']' );
  question.fields := fields;
  classes := [];
  line := [];
  repeat
    result := Ask( question, "subgroups" );
    if IsIdenticalObj( result, fail ) then
      return fail;
    fi;
    for class in result.classes do
      Add( classes, _NSE.ReadClass( H, class, line ) );
    od;
    Info( InfoNormalizerSE, 1, Length( classes ), " classes of subgroups" );
    if IsString( result.next ) then
      question.fields := Concatenation( fields, ",\"start\":\"", result.next, "\"" );
    fi;
  until not IsString( result.next );
  StableSortParallel( List( classes, class -> [ Size( Representative( class ) ), Size( class ) ] ), classes );
  return classes;
end;

# Reads the argument `H`.
_NSE.TakeWholeGroup := function( question )
  if Length( question.objects ) <> 1 then
    _NSE.Usage( question, "<H>" );
  elif not IsPermGroup( question.objects[1] ) then
    _NSE.Refuse( question, "<H> must be a permutation group" );
  fi;
  return question.objects[1];
end;

_NSE.Install( "PerfectSubgroupsSE", [ "timeout", "onTimeout" ],
              question -> _NSE.PerfectSubgroups( question, _NSE.TakeWholeGroup( question ) ) );

_NSE.Install( "ConjugacyClassesSubgroupsSE", [ "timeout", "onTimeout" ],
              question -> _NSE.SubgroupClasses( question, _NSE.TakeWholeGroup( question ), _NSE.Ask ) );

# For UseNormalizerSE. GAP takes its classes from the lattice, and counts on the two having one order.
# Its search for maximal subgroups may ask for a lattice, and must get its own.
_NSE.LatticeMethod := function( H )
  local classes;
  if _NSE.LeavesToGAP( H ) or Size( H ) <= _NSE.smallOrder or HasTableOfMarks( H ) or IsCyclic( H )
     or ValueOption( "NormalizerSE_OwnLattice" ) <> fail then
    TryNextMethod();
  fi;
  classes := _NSE.SubgroupClasses( _NSE.PlainQuestion( "LatticeSubgroups", fail, [ H ] ), H, _NSE.Offer );
  if IsIdenticalObj( classes, fail ) then
    TryNextMethod();
  fi;
  return LatticeFromClasses( H, classes );
end;
