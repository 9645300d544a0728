# Permutations as text. Most travel packed: "@", the lowest base-57 digits of all images, then the
# next digits, and so on, with "#" for 0. That takes a few kernel calls for a permutation, and cycles
# take several statements for each point. Fresh memory is slow too, so few lists are made.

# Makes tables for at least this many points: `digits` has each point's digit in each place.
_NSE.GrowTables := function( degree )
  local points;
  points := Maximum( 57 ^ 2, degree + QuoInt( degree, 4 ) );
  _NSE.tables := rec( points := points, ones := ListWithIdenticalEntries( points, 1 ),
    digits := List( [ 0 .. LogInt( points - 1, 57 ) ], function( place )
      local period;
      period := Concatenation( List( [ 0 .. Minimum( 56, QuoInt( points, 57 ^ place ) ) ],
                                     digit -> ListWithIdenticalEntries( 57 ^ place, CharInt( 35 + digit ) ) ) );
      ConvertToStringRep( period );
      while Length( period ) < points do
        Append( period, ShallowCopy( period ) );
      od;
      return period;
    end ) );
end;

_NSE.tables := rec( points := -1 );

# Appends a permutation's text. One of a large degree that seems to fix most points goes as cycles.
_NSE.WritePerm := function( text, x )
  local degree, images, stream, digits;
  # A permutation with memory, or one given by a straight line program, prints as something else.
  if not IsInternalRep( x ) then
    x := PermList( List( [ 1 .. LargestMovedPoint( x ) ], point -> point ^ x ) );
  fi;
  degree := LARGEST_MOVED_POINT_PERM( x );
  if degree > 1000 and Number( [ 1 .. 8 ] * QuoInt( degree, 9 ), point -> point ^ x <> point ) < 3 then
    # The kernel prints a permutation six times faster than `String` does.
    stream := OutputTextString( text, true );
    SetPrintFormattingStatus( stream, false );
    PrintTo( stream, x );
    return;
  fi;
  images := OnTuples( [ 1 .. degree ], x );
  Append( text, "@" );
  if degree > _NSE.tables.points then
    _NSE.GrowTables( degree );
  fi;
  degree := degree - 1;
  for digits in _NSE.tables.digits do
    Append( text, digits{ images } );
    degree := QuoInt( degree, 57 );
    if degree = 0 then
      return;
    fi;
  od;
end;

_NSE.ReadPerm := function( text )
  local degree, width, unit, images, place;
  if text[1] <> '@' then
    return _NSE.ReadCycles( text );
  fi;
  degree := Length( text ) - 1;
  width := 1;
  unit := 57;
  while degree > width * unit do
    width := width + 1;
    unit := unit * 57;
  od;
  degree := QuoInt( degree, width );
  if degree > _NSE.tables.points then
    _NSE.GrowTables( degree );
  fi;
  images := INTLIST_STRING( text{[ 2 .. degree + 1 ]}, 1 );
  # Each digit is 35 too large, and GAP's points start at 1.
  ADD_ROW_VECTOR_5_FAST( images, _NSE.tables.ones, 1 - 35 * QuoInt( unit, 56 ), 1, degree );
  unit := 1;
  for place in [ 1 .. width - 1 ] do
    unit := unit * 57;
    ADD_ROW_VECTOR_5_FAST( images, INTLIST_STRING( text{[ place * degree + 2 .. ( place + 1 ) * degree + 1 ]}, 1 ),
                           unit, 1, degree );
  od;
  return PermList( images );
end;

# Splitting "(1,2)(3,4)" gives "", "1", "2", "", "3", "4": an empty word, read as 0, opens a cycle.
_NSE.ReadCycles := function( text )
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
