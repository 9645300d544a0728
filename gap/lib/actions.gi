# GAP's actions, and what they act on as the protocol's objects.

# Each action with the layers of lists that lie above its members. Under `Permuted`, a list stands for
# the tuple of the sets of positions that hold each value.
_NSE.actions := [
  rec( action := OnPoints, layers := [] ),
  rec( action := OnSets, layers := [ "set" ] ),
  rec( action := OnTuples, layers := [ "tuple" ] ),
  rec( action := OnPairs, layers := [ "tuple" ] ),
  rec( action := OnSetsSets, layers := [ "set", "set" ] ),
  rec( action := OnSetsDisjointSets, layers := [ "set", "set" ] ),
  rec( action := OnSetsTuples, layers := [ "set", "tuple" ] ),
  rec( action := OnTuplesSets, layers := [ "tuple", "set" ] ),
  rec( action := OnTuplesTuples, layers := [ "tuple", "tuple" ] ),
  rec( action := Permuted, layers := [ "tuple", "set" ] ),
  rec( action := \^, layers := [] ),
];

_NSE.actionNames := "OnPoints, OnPairs, OnTuples, OnSets, OnSetsSets, OnSetsDisjointSets, \
OnSetsTuples, OnTuplesSets, OnTuplesTuples and Permuted";

# The layers of an action, or `fail`.
_NSE.Layers := function( action )
  local entry;
  for entry in _NSE.actions do
    if IsIdenticalObj( entry.action, action ) then
      return entry.layers;
    fi;
  od;
  return fail;
end;

_NSE.IsCoset := x -> IsRightCoset( x ) and IsPermCollection( x );

_NSE.IsGroupOrCoset := x -> IsPermGroup( x ) or _NSE.IsCoset( x );

_NSE.AsCoset := function( object )
  if IsPermGroup( object ) then
    return RightCoset( object, () );
  fi;
  return object;
end;

# The set of the arrows of a map from these points. Conjugating the map relabels the arrows.
_NSE.WriteArrows := function( text, map, points )
  local point;
  Append( text, "{\"set\":[" );
  for point in points do
    Append( text, "{\"tuple\":[" );
    _NSE.WriteNumbers( text, [ point, point ^ map ] );
    Append( text, "]}," );
  od;
  if Length( points ) > 0 then
    Remove( text );
  fi;
  Append( text, "]}" );
end;

# Writes what is neither a set nor a tuple, and tells whether it could.
_NSE.WriteMember := function( text, question, member )
  if IsPosInt( member ) then
    Append( text, STRING_INT( member ) );
  elif IsPerm( member ) then
    _NSE.WriteBetween( text, "{\"perm\":\"", member, "\"}" );
  elif IsPermGroup( member ) then
    question.holdsGroups := true;
    Append( text, "{\"group\":" );
    _NSE.WriteGroup( text, question, member );
    Append( text, "}" );
  elif _NSE.IsCoset( member ) then
    question.holdsGroups := true;
    _NSE.WriteCoset( text, question, "coset", ActingDomain( member ), Representative( member ) );
  elif IsRecord( member ) and RecNames( member ) = [ "labeling_coset" ] and _NSE.IsGroupOrCoset( member.labeling_coset ) then
    question.holdsGroups := true;
    question.holdsLabelings := true;
    member := _NSE.AsCoset( member.labeling_coset );
    _NSE.WriteCoset( text, question, "labeling_coset", ActingDomain( member ), Representative( member ) );
  elif IsTransformation( member ) then
    question.holdsMaps := true;
    _NSE.WriteArrows( text, member, MovedPoints( member ) );
  elif IsPartialPerm( member ) then
    question.holdsMaps := true;
    Append( text, "{\"tuple\":[" );
    _NSE.WriteArrows( text, member, DomainOfPartialPerm( member ) );
    Append( text, "]}" );
  else
    return false;
  fi;
  return true;
end;

# Writes what lies below the first `depth` layers. A list there is what the next layer says, and a record says for
# itself. Returns `true`, or for a part that is no object rec( path, expected ).
_NSE.WriteObject := function( text, question, object, depth )
  local kind, path, i, outcome;
  path := "";
  if IsRecord( object ) and RecNames( object ) in [ [ "set" ], [ "tuple" ] ] then
    question.isUneven := true;
    kind := RecNames( object )[1];
    object := object.( kind );
    path := Concatenation( ".", kind );
  elif depth < Length( question.layers ) and ( depth = 0 or IsList( object ) ) then
    kind := question.layers[depth + 1];
  elif _NSE.WriteMember( text, question, object ) then
    if depth < Length( question.layers ) then
      question.isUneven := true;
    fi;
    return true;
  elif IsList( object ) then
    return rec( path := "", expected := "written rec( set := ... ) or rec( tuple := ... ), as the action does not say which it is" );
  else
    return rec( path := "", expected := "a point, a permutation, a permutation group, a right coset, a transformation, \
a partial permutation, or a record with one of set, tuple and labeling_coset" );
  fi;
  if not IsDenseList( object ) then
    return rec( path := path, expected := "a list without holes" );
  fi;
  Append( text, "{\"" );
  Append( text, kind );
  Append( text, "\":[" );
  if depth + 1 >= Length( question.layers ) and IsPositionsList( object ) then
    _NSE.WriteNumbers( text, object );
  else
    for i in [ 1 .. Length( object ) ] do
      if i > 1 then
        Add( text, ',' );
      fi;
      outcome := _NSE.WriteObject( text, question, object[i], depth + 1 );
      if outcome <> true then
        outcome.path := Concatenation( path, "[", String( i ), "]", outcome.path );
        return outcome;
      fi;
    od;
  fi;
  Append( text, "]}" );
  return true;
end;

# What GAP's own actions conjugate or move.
_NSE.nativeMembers := [ IsPosInt, IsPerm, IsPermGroup, IsTransformation, IsPartialPerm ];

# Whether each layer is a list, and all that lies below them passes `IsMember`.
_NSE.ConsistsOf := function( object, depth, IsMember )
  if depth = 0 then
    return IsMember( object );
  fi;
  return IsDenseList( object ) and ForAll( object, part -> _NSE.ConsistsOf( part, depth - 1, IsMember ) );
end;

# The one among `_NSE.nativeMembers` that all members of these objects pass, or `fail`.
_NSE.NativeKind := { objects, layers } ->
  First( _NSE.nativeMembers, IsMember -> _NSE.ConsistsOf( objects, Length( layers ) + 1, IsMember ) );

# The largest point that an object moves or names.
_NSE.LargestPoint := function( object )
  if IsInt( object ) then
    return object;
  elif IsPerm( object ) or IsPermGroup( object ) then
    return LargestMovedPoint( object );
  elif IsTransformation( object ) then
    return DegreeOfTransformation( object );
  elif IsPartialPerm( object ) then
    return Maximum( DegreeOfPartialPerm( object ), CodegreeOfPartialPerm( object ) );
  elif _NSE.IsCoset( object ) then
    return _NSE.LargestPoint( [ ActingDomain( object ), Representative( object ) ] );
  elif IsRecord( object ) then
    return _NSE.LargestPoint( object.( RecNames( object )[1] ) );
  fi;
  return MaximumList( List( object, _NSE.LargestPoint ), 0 );
end;

# GAP raises an error on comparing some values of different families, such as a float and an integer.
_NSE.AreEqual := { a, b } ->
  ( IsIdenticalObj( FamilyObj( a ), FamilyObj( b ) ) or ( IsList( a ) and IsList( b ) ) ) and a = b;

# For `Permuted`: rec( values, places ), where `places[i][j]` holds the positions of `values[j]` in
# `lists[i]`. The values are sorted if GAP can easily do that, or if `sort` demands it.
_NSE.PlacesOfValues := function( lists, sort )
  local entries, values, Find, entry, places, list, sets, i;
  entries := Concatenation( List( lists, Compacted ) );
  if sort or ( IsCollection( entries ) and CanEasilySortElements( entries[1] ) ) then
    values := Set( entries );
    Find := entry -> PositionSorted( values, entry );
  else
    values := [];
    Find := entry -> PositionProperty( values, value -> _NSE.AreEqual( value, entry ) );
    for entry in entries do
      if Find( entry ) = fail then
        Add( values, entry );
      fi;
    od;
  fi;
  places := [];
  for list in lists do
    sets := List( values, value -> [] );
    for i in PositionsBound( list ) do
      Add( sets[Find( list[i] )], i );
    od;
    Add( places, sets );
  od;
  return rec( values := values, places := places );
end;
