# GAP's objects in the protocol's notation, and back.

# Appends `before`, a permutation and `after`.
_NSE.WriteBetween := function( text, before, x, after )
  Append( text, before );
  _NSE.WritePerm( text, x );
  Append( text, after );
end;

_NSE.WriteGroup := function( text, G )
  local before, generator;
  before := "[\"";
  for generator in GeneratorsOfGroup( G ) do
    Append( text, before );
    _NSE.WritePerm( text, generator );
    before := "\",\"";
  od;
  if before[1] = '[' then
    Append( text, "[]" );
  else
    Append( text, "\"]" );
  fi;
end;

# GAP's actions, each with the layers of lists that lie above its points, permutations or groups.
_NSE.actions := [
  rec( action := OnPoints, layers := [] ),
  rec( action := OnPairs, layers := [ "tuple" ] ),
  rec( action := OnTuples, layers := [ "tuple" ] ),
  rec( action := OnSets, layers := [ "set" ] ),
  rec( action := OnSetsSets, layers := [ "set", "set" ] ),
  rec( action := OnSetsDisjointSets, layers := [ "set", "set" ] ),
  rec( action := OnSetsTuples, layers := [ "set", "tuple" ] ),
  rec( action := OnTuplesSets, layers := [ "tuple", "set" ] ),
  rec( action := OnTuplesTuples, layers := [ "tuple", "tuple" ] ),
];

_NSE.actionNames := "OnPoints, OnPairs, OnTuples, OnSets, OnSetsSets, OnSetsDisjointSets, \
OnSetsTuples, OnTuplesSets and OnTuplesTuples";

# Writes what lies below the first `depth` layers. Returns `true`, or for a part that does not
# fit the layers rec( path, expected ).
_NSE.WriteObject := function( text, object, layers, depth )
  local i, outcome;
  if depth < Length( layers ) then
    if not IsDenseList( object ) then
      return rec( path := "", expected := "a list without holes" );
    fi;
    Append( text, "{\"" );
    Append( text, layers[depth + 1] );
    Append( text, "\":[" );
    for i in [ 1 .. Length( object ) ] do
      if i > 1 then
        Append( text, "," );
      fi;
      outcome := _NSE.WriteObject( text, object[i], layers, depth + 1 );
      if outcome <> true then
        outcome.path := Concatenation( "[", String( i ), "]", outcome.path );
        return outcome;
      fi;
    od;
    Append( text, "]}" );
  elif IsPosInt( object ) then
    Append( text, STRING_INT( object ) );
  elif IsPerm( object ) then
    _NSE.WriteBetween( text, "{\"perm\":\"", object, "\"}" );
  elif IsPermGroup( object ) then
    Append( text, "{\"group\":" );
    _NSE.WriteGroup( text, object );
    Append( text, "}" );
  else
    return rec( path := "", expected := "a point, a permutation or a permutation group" );
  fi;
  return true;
end;

_NSE.WriteLabelingCoset := function( text, G, representative )
  Append( text, "{\"labeling_coset\":{\"group\":" );
  _NSE.WriteGroup( text, G );
  _NSE.WriteBetween( text, ",\"rep\":\"", representative, "\"}}" );
end;

# By halves: the kernel takes quadratic time, and an order can have millions of digits.
_NSE.ReadOrder := function( digits )
  local length, half;
  length := Length( digits );
  if length <= 2000 then
    return INT_STRING( digits );
  fi;
  half := QuoInt( length, 2 );
  return _NSE.ReadOrder( digits{[ 1 .. half ]} ) * 10 ^ ( length - half )
         + _NSE.ReadOrder( digits{[ half + 1 .. length ]} );
end;

_NSE.ReadGroup := generators -> GroupWithGenerators( List( generators, _NSE.ReadPerm ), () );

# Setting a group's attributes one by one changes its type for each, and takes as long as a small answer
# does. So a group with several generators is made in one step, and GAP deduces more when asked.
_NSE.groupTypes := List( [ IsGroup, HasParentAttr ], filter -> NewType( CollectionsFamily( PermutationsFamily ),
  filter and IsGroup and IsAttributeStoringRep and IsFinite and IsNonTrivial and IsFinitelyGeneratedGroup
  and HasIsEmpty and HasSize and HasGeneratorsOfMagmaWithInverses ) );

# A reply's `generators` and `order`, as a subgroup of H unless that is `fail`.
_NSE.ReadSubgroup := function( H, result )
  local group, generators, text;
  # Much follows from being cyclic, or from lying in a solvable group.
  if Length( result.generators ) < 2 or ( HasIsSolvableGroup( H ) and IsSolvableGroup( H ) ) then
    group := _NSE.ReadGroup( result.generators );
    SetSize( group, _NSE.ReadOrder( result.order ) );
    if not IsIdenticalObj( H, fail ) then
      SetParent( group, H );
    fi;
    return group;
  fi;
  generators := [];
  for text in result.generators do
    Add( generators, _NSE.ReadPerm( text ) );
  od;
  group := rec( GeneratorsOfMagmaWithInverses := MakeImmutable( generators ), Size := _NSE.ReadOrder( result.order ) );
  if IsIdenticalObj( H, fail ) then
    SET_TYPE_COMOBJ( group, _NSE.groupTypes[1] );
  else
    group.ParentAttr := H;
    SET_TYPE_COMOBJ( group, _NSE.groupTypes[2] );
  fi;
  return group;
end;

_NSE.ReadObject := function( form )
  if IsInt( form ) then
    return form;
  elif IsList( form ) then
    return _NSE.ReadGroup( form );
  elif IsBound( form.set ) then
    return Set( form.set, _NSE.ReadObject );
  elif IsBound( form.tuple ) then
    return List( form.tuple, _NSE.ReadObject );
  elif IsBound( form.perm ) then
    return _NSE.ReadPerm( form.perm );
  elif IsBound( form.group ) then
    return _NSE.ReadGroup( form.group );
  fi;
  return RightCoset( _NSE.ReadGroup( form.coset.group ), _NSE.ReadPerm( form.coset.rep ) );
end;
