# GAP's objects in the protocol's notation, and back.
#
# A request is built as a list of pieces (strings, integers, permutations) and printed in one
# call: the kernel prints a permutation six times faster than `String` does.

_NSE.Printed := function( pieces )
  local text, stream;
  text := "";
  stream := OutputTextString( text, true );
  SetPrintFormattingStatus( stream, false );
  CallFuncList( PrintTo, Concatenation( [ stream ], pieces ) );
  return text;
end;

# A permutation with memory, or one given by a straight line program, prints as something else.
_NSE.Plain := function( x )
  if IsInternalRep( x ) then
    return x;
  fi;
  return PermList( List( [ 1 .. LargestMovedPoint( x ) ], point -> point ^ x ) );
end;

_NSE.WriteGroup := function( pieces, G )
  local separator, generator;
  separator := "[\"";
  for generator in GeneratorsOfGroup( G ) do
    Add( pieces, separator );
    Add( pieces, _NSE.Plain( generator ) );
    separator := "\",\"";
  od;
  if separator = "[\"" then
    Add( pieces, "[]" );
  else
    Add( pieces, "\"]" );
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
_NSE.WriteObject := function( pieces, object, layers, depth )
  local i, outcome;
  if depth < Length( layers ) then
    if not IsDenseList( object ) then
      return rec( path := "", expected := "a list without holes" );
    fi;
    Append( pieces, [ "{\"", layers[depth + 1], "\":[" ] );
    for i in [ 1 .. Length( object ) ] do
      if i > 1 then
        Add( pieces, "," );
      fi;
      outcome := _NSE.WriteObject( pieces, object[i], layers, depth + 1 );
      if outcome <> true then
        outcome.path := Concatenation( "[", String( i ), "]", outcome.path );
        return outcome;
      fi;
    od;
    Add( pieces, "]}" );
  elif IsPosInt( object ) then
    Add( pieces, object );
  elif IsPerm( object ) then
    Append( pieces, [ "{\"perm\":\"", _NSE.Plain( object ), "\"}" ] );
  elif IsPermGroup( object ) then
    Add( pieces, "{\"group\":" );
    _NSE.WriteGroup( pieces, object );
    Add( pieces, "}" );
  else
    return rec( path := "", expected := "a point, a permutation or a permutation group" );
  fi;
  return true;
end;

_NSE.WriteLabelingCoset := function( pieces, G, representative )
  Add( pieces, "{\"labeling_coset\":{\"group\":" );
  _NSE.WriteGroup( pieces, G );
  Append( pieces, [ ",\"rep\":\"", _NSE.Plain( representative ), "\"}}" ] );
end;

# Splitting "(1,2)(3,4)" gives "", "1", "2", "", "3", "4": an empty word, read as 0, opens a cycle.
_NSE.ReadPerm := function( text )
  local images, degree, first, previous, word, point;
  images := [];
  degree := 0;
  previous := 0;
  for word in SplitStringInternal( text, "(,)", "" ) do
    point := INT_STRING( word );
    if point > degree then
      Append( images, [ degree + 1 .. point ] );
      degree := point;
    fi;
    if previous = 0 then
      first := point;
    elif point = 0 then
      images[previous] := first;
    else
      images[previous] := point;
    fi;
    previous := point;
  od;
  if previous <> 0 then
    images[previous] := first;
  fi;
  return PermList( images );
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

# A reply's `generators` and `order`, as a subgroup of H unless that is `fail`.
_NSE.ReadSubgroup := function( H, result )
  local group;
  group := _NSE.ReadGroup( result.generators );
  SetSize( group, _NSE.ReadOrder( result.order ) );
  if not IsIdenticalObj( H, fail ) then
    SetParent( group, H );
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
