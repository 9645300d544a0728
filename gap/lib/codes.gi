# Linear codes. A code here is rec( field, least, length, rows ): its rows span it, and their entries generate `least`.

# The elements of a finite field. The protocol's number k stands for the (k+1)-th: the digits of k are
# its coefficients in the powers of Z(q).
_NSE.NumberedElements := function( field )
  local p, q;
  p := Characteristic( field );
  q := Size( field );
  return List( [ 0 .. q - 1 ], k -> Sum( [ 0 .. LogInt( q, p ) - 1 ], i -> QuoInt( k, p ^ i ) * Z( q ) ^ i ) );
end;

_NSE.IsGuavaCode := C -> IsBoundGlobal( "IsLinearCode" ) and ValueGlobal( "IsCode" )( C );

_NSE.IsRowOfLength := { row, length } -> IsDenseList( row ) and Length( row ) = length and IsFFECollection( row );

# The field that a matrix or a row is stored over, or `fail` for a plain list, which knows only its entries.
_NSE.StoredField := function( x )
  if not IsPlistRep( x ) and ( IsMatrixObj( x ) or IsVectorObj( x ) ) and IsFFECollection( BaseDomain( x ) ) then
    return BaseDomain( x );
  fi;
  return fail;
end;

_NSE.Unpacked := function( x )
  if ( IsMatrixObj( x ) or IsVectorObj( x ) ) and not IsList( x ) then
    return Unpack( x );
  fi;
  return x;
end;

_NSE.Compositum := fields -> GF( Characteristic( fields[1] ), Lcm( List( fields, DegreeOverPrimeField ) ) );

_NSE.AsCode := function( question, C, name )
  local field, fields, bad, least;
  if _NSE.IsGuavaCode( C ) then
    if not ValueGlobal( "IsLinearCode" )( C ) then
      _NSE.Refuse( question, name, " must be a linear code" );
    fi;
    return rec( field := LeftActingDomain( C ), least := LeftActingDomain( C ), length := ValueGlobal( "WordLength" )( C ),
                rows := ValueGlobal( "GeneratorMat" )( C ), isOverItsField := true );
  fi;
  field := _NSE.StoredField( C );
  if field <> fail and IsMatrixObj( C ) and not IsList( C ) and NrRows( C ) = 0 then
    return rec( field := field, least := PrimeField( field ), length := NrCols( C ), rows := [] );
  fi;
  C := _NSE.Unpacked( C );
  if not ( IsDenseList( C ) and Length( C ) > 0 and IsList( _NSE.Unpacked( C[1] ) ) ) then
    _NSE.Refuse( question, name, " must be a matrix over a finite field or a GUAVA code" );
  fi;
  # GAP compresses the rows of a plain list in place and unasked, so only rows that are no lists tell a field.
  fields := Concatenation( [ field ], List( Filtered( C, row -> not IsList( row ) ), _NSE.StoredField ) );
  fields := Filtered( fields, field -> field <> fail );
  C := List( C, _NSE.Unpacked );
  bad := PositionProperty( C, row -> not ( _NSE.IsRowOfLength( row, Length( C[1] ) )
                                           and IsIdenticalObj( FamilyObj( row ), FamilyObj( C[1] ) ) ) );
  if bad <> fail then
    _NSE.Refuse( question, "row ", bad, " of ", name, " must hold ", Length( C[1] ), " elements of the one finite field" );
  fi;
  least := GF( Characteristic( C[1] ), Lcm( List( C, DegreeFFE ) ) );
  return rec( field := _NSE.Compositum( Concatenation( [ least ], fields ) ), least := least, length := Length( C[1] ), rows := C );
end;

# The option's field, else a GUAVA code's, else the smallest that holds those of the matrices.
_NSE.CommonField := function( question, codes )
  local fields, stated, field;
  fields := List( codes, code -> code.least );
  stated := List( Filtered( codes, code -> IsBound( code.isOverItsField ) ), code -> code.field );
  if IsBound( question.options.field ) then
    Add( stated, question.options.field );
  fi;
  if stated = [] then
    field := _NSE.Compositum( List( codes, code -> code.field ) );
  else
    field := stated[1];
  fi;
  if ForAny( stated, other -> Size( other ) <> Size( field ) )
     or ForAny( fields, other -> Size( other ) ^ LogInt( Size( field ), Size( other ) ) <> Size( field ) ) then
    _NSE.Refuse( question, "the codes must lie over one field, which is that of the option `field` if it is given" );
  elif Size( field ) > 256 then
    _NSE.Refuse( question, "the field must have at most 256 elements" );
  fi;
  return field;
end;

_NSE.WriteCode := function( text, question, code, keys )
  local sorted, numbers, row, entries;
  sorted := ShallowCopy( question.elements );
  numbers := [ 0 .. Length( sorted ) - 1 ];
  SortParallel( sorted, numbers );
  Append( text, Concatenation( keys.code, "{\"field\":", String( Length( sorted ) ), ",\"length\":", String( code.length ),
                               ",\"equivalence\":\"", question.equivalence, "\",\"generator\":[" ) );
  for row in code.rows do
    if IsPrimeInt( Length( sorted ) ) then
      entries := IntVecFFE( row );
    else
      entries := List( row, x -> numbers[PositionSorted( sorted, x )] );
    fi;
    if Length( sorted ) <= 10 then
      Append( text, Concatenation( "\"", "0123456789"{ entries + 1 }, "\"," ) );
    else
      Add( text, '[' );
      _NSE.WriteNumbers( text, entries );
      Append( text, "]," );
    fi;
  od;
  if Length( code.rows ) > 0 then
    Remove( text );
  fi;
  Append( text, "]}" );
end;

# A map between codes as a permutation: of the positions, or where it has scalars, of the multiples of
# the unit vectors. There the point (i-1)(q-1) + k + 1 is Z(q)^k times the i-th.
_NSE.ReadCodeMap := function( question, map )
  local q, permutation, power, images, i, shift;
  if not IsRecord( map ) then
    return _NSE.ReadPerm( map );
  fi;
  q := Length( question.elements );
  permutation := _NSE.ReadPerm( map.permutation );
  power := 1;
  if IsBound( map.frobenius ) then
    power := SmallestRootInt( q ) ^ map.frobenius;
  fi;
  images := [];
  for i in [ 1 .. Length( map.scalars ) ] do
    shift := LogFFE( question.elements[map.scalars[i] + 1], Z( q ) );
    Append( images, ( i ^ permutation - 1 ) * ( q - 1 ) + 1 + ( shift + power * [ 0 .. q - 2 ] ) mod ( q - 1 ) );
  od;
  return PermList( images );
end;

# Installs a function of codes that gives `Read( question, result )`.
_NSE.InstallForCodes := function( name, names, op, Read )
  _NSE.Install( name, [ "timeout", "onTimeout", "verify", "equivalence", "field" ], function( question )
    local result;
    if Length( question.objects ) <> Length( names ) then
      _NSE.Usage( question, JoinStringsWithSeparator( names, ", " ) );
    fi;
    question.objects := ListN( question.objects, names, { C, name } -> _NSE.AsCode( question, C, name ) );
    question.elements := _NSE.NumberedElements( _NSE.CommonField( question, question.objects ) );
    if IsBound( question.options.equivalence ) then
      question.equivalence := question.options.equivalence;
    elif Length( question.elements ) = 2 then
      question.equivalence := "permutation";
    else
      _NSE.Refuse( question, "over GF(", Length( question.elements ), ") the option `equivalence` must be given, as ",
                   _NSE.options.equivalence.expected );
    fi;
    question.Write := _NSE.WriteCode;
    result := _NSE.Ask( question, op );
    if IsIdenticalObj( result, fail ) then
      return fail;
    fi;
    return Read( question, result );
  end );
end;

_NSE.InstallForCodes( "CodeAutomorphismGroupSE", [ "<C>" ], "normalizer", { question, result } ->
  _NSE.Subgroup( fail, List( result.generators, map -> _NSE.ReadCodeMap( question, map ) ), _NSE.ReadOrder( result.order ) ) );

_NSE.InstallForCodes( "CodeIsomorphismSE", [ "<C>", "<D>" ], "conjugate", function( question, result )
  if result.conjugate then
    return _NSE.ReadCodeMap( question, result.conjugator );
  fi;
  return fail;
end );

_NSE.InstallForCodes( "CodeFingerprintSE", [ "<C>" ], "canonical", { question, result } -> result.fingerprint );
