# Permutations as text. Most travel packed: "@", the lowest base-64 digits of all images, then the
# next digits, and so on. That takes a few kernel calls for a permutation, and cycles take several
# statements for each point.

_NSE.digits := "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

# For each place, what a character counts there. The lowest place adds the 1 that GAP's points start at.
_NSE.digitValues := List( [ 0 .. 4 ], function( place )
  local values;
  values := ListWithIdenticalEntries( 256, 0 );
  values{ List( _NSE.digits, IntChar ) } := [ 0 .. 63 ] * 64 ^ place + 0 ^ place;
  return values;
end );

# For each of two places, the digit of each point up to 4096.
_NSE.lowDigits := Concatenation( ListWithIdenticalEntries( 64, _NSE.digits ) );
_NSE.highDigits := Concatenation( List( _NSE.digits, digit -> ListWithIdenticalEntries( 64, digit ) ) );
Perform( [ _NSE.lowDigits, _NSE.highDigits ], ConvertToStringRep );

# A permutation with memory, or one given by a straight line program, prints as something else.
_NSE.Plain := function( x )
  if IsInternalRep( x ) then
    return x;
  fi;
  return PermList( List( [ 1 .. LargestMovedPoint( x ) ], point -> point ^ x ) );
end;

# Appends a permutation's text. One of a large degree goes as cycles, since it may well fix most points.
_NSE.WritePerm := function( text, x )
  local degree, images, stream;
  x := _NSE.Plain( x );
  degree := LargestMovedPoint( x );
  if degree > 4096 then
    # The kernel prints a permutation six times faster than `String` does.
    stream := OutputTextString( text, true );
    SetPrintFormattingStatus( stream, false );
    PrintTo( stream, x );
    return;
  fi;
  images := OnTuples( [ 1 .. degree ], x );
  Add( text, '@' );
  Append( text, _NSE.lowDigits{ images } );
  if degree > 64 then
    Append( text, _NSE.highDigits{ images } );
  fi;
end;

_NSE.ReadPacked := function( text )
  local codes, width, degree, images, place;
  codes := INTLIST_STRING( text, 1 );
  width := 1;
  while Length( codes ) - 1 > width * 64 ^ width do
    width := width + 1;
  od;
  degree := QuoInt( Length( codes ) - 1, width );
  images := _NSE.digitValues[1]{ codes{[ 2 .. degree + 1 ]} };
  for place in [ 2 .. width ] do
    images := images + _NSE.digitValues[place]{ codes{[ ( place - 1 ) * degree + 2 .. place * degree + 1 ]} };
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

_NSE.ReadPerm := function( text )
  if text[1] = '@' then
    return _NSE.ReadPacked( text );
  fi;
  return _NSE.ReadCycles( text );
end;
