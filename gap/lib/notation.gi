# GAP's groups in the protocol's notation, and forms back from it.

# Appends `before`, a permutation and `after`.
_NSE.WriteBetween := function( text, before, x, after )
  Append( text, before );
  _NSE.WritePerm( text, x );
  Append( text, after );
end;

_NSE.WriteGenerators := function( text, G )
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

# A name is never used for a second group, not even if the package is read again.
_NSE.namePrefix := Concatenation( "{\"name\":\"", HexStringInt( NanosecondsSinceEpoch() mod 2^32 ), "-" );
_NSE.namesGiven := 0;

# Writes a group by its name, and the first time with its generators. Whether the server still has
# them is not tracked: if not, it says so, and the request is made again with `question.spellOut`.
_NSE.WriteNamedGroup := function( text, question, G )
  local isNew;
  isNew := not IsBound( G!.nameSE );
  if isNew then
    _NSE.namesGiven := _NSE.namesGiven + 1;
    G!.nameSE := Concatenation( _NSE.namePrefix, STRING_INT( _NSE.namesGiven ), "\"" );
  fi;
  Append( text, G!.nameSE );
  if isNew or IsBound( question.spellOut ) then
    Append( text, ",\"generators\":" );
    _NSE.WriteGenerators( text, G );
  fi;
  Add( text, '}' );
end;

# Shorter groups are sent again as quickly as they are looked up.
_NSE.lengthWorthNaming := 2000;

# Most groups other than H are seen once, so one gets a name when it comes back.
_NSE.WriteGroup := function( text, question, G )
  local start;
  if IsBound( G!.nameSE ) or IsBound( G!.wasSentSE ) then
    _NSE.WriteNamedGroup( text, question, G );
    return;
  fi;
  start := Length( text );
  _NSE.WriteGenerators( text, G );
  if Length( text ) - start >= _NSE.lengthWorthNaming then
    G!.wasSentSE := true;
  fi;
end;

# `kind` is "coset" or "labeling_coset".
_NSE.WriteCoset := function( text, question, kind, G, representative )
  Append( text, Concatenation( "{\"", kind, "\":{\"group\":" ) );
  _NSE.WriteGroup( text, question, G );
  _NSE.WriteBetween( text, ",\"rep\":\"", representative, "\"}}" );
end;

# Appends whole numbers, with commas between them.
_NSE.WriteNumbers := function( text, numbers )
  local number;
  for number in numbers do
    Append( text, STRING_INT( number ) );
    Add( text, ',' );
  od;
  if Length( numbers ) > 0 then
    Remove( text );
  fi;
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
