# The public functions for canonical forms and minimal images.

# Puts the scheme into the requests: the option's, or else `default` unless the method has its own.
_NSE.ChooseScheme := function( question, Default )
  local scheme;
  if IsBound( question.options.scheme ) then
    scheme := question.options.scheme;
  elif IsBound( question.options.method ) and question.options.method = "halving" then
    return;
  else
    scheme := Default();
  fi;
  if scheme <> "" then
    question.fields := Concatenation( question.fields, ",\"scheme\":\"", scheme, "\"" );
  fi;
end;

# For work that shows no form.
_NSE.FastestScheme := {} -> "";

# Reads the arguments `[H, ]X[, action]`, and installs a function that gives `Read( question, result )`.
_NSE.InstallCanonical := function( name, Read )
  _NSE.Install( name, _NSE.commonOptions, function( question )
    local result;
    _NSE.TakeAction( question, "<X>[, <action>]", 1, true );
    _NSE.ChooseScheme( question, _NSE.DefaultScheme );
    result := _NSE.Ask( question, "canonical" );
    if IsIdenticalObj( result, fail ) then
      return fail;
    elif question.validate then
      _NSE.ValidateCanonical( question, result );
    fi;
    return Read( question, result );
  end );
end;

_NSE.InstallCanonical( "CanonicalImageSE", function( question, result )
  local object, places, form;
  object := question.objects[1];
  if IsBound( question.lists ) then
    # As `Permuted`, which fails on holes.
    places := PositionsBound( question.lists[1] );
    form := [];
    form{ OnTuples( places, _NSE.ReadPerm( result.labeling ) ) } := question.lists[1]{ places };
    return form;
  elif IsBound( question.holdsMaps ) then
    return _NSE.Image( question.layers, object, _NSE.ReadPerm( result.labeling ) );
  fi;
  form := _NSE.ReadObject( question.layers, result.form );
  if IsPermGroup( object ) and HasSize( object ) then
    SetSize( form, Size( object ) );
  elif _NSE.IsCoset( object ) then
    return _NSE.AsCoset( form );
  fi;
  return form;
end );

_NSE.InstallCanonical( "CanonicalLabelingSE", { question, result } ->
  RightCoset( _NSE.ReadStabilizer( question, result.normalizer ), _NSE.ReadPerm( result.labeling ) ) );

# Text that two values share exactly if they are equal, in every session. Stored fingerprints depend on it.
_NSE.ValueText := function( question, value )
  local Joined;
  Joined := list -> JoinStringsWithSeparator( List( [ 1 .. Length( list ) ], function( i )
    if IsBound( list[i] ) then
      return _NSE.ValueText( question, list[i] );
    fi;
    return "";
  end ) );
  if IsRat( value ) or IsBool( value ) or IsInfinity( value ) or IsNegInfinity( value ) then
    return String( value );
  elif IsCyc( value ) then
    return Concatenation( "E(", Joined( ExtRepOfObj( value ) ), ")" );
  elif IsChar( value ) then
    return Concatenation( "char(", String( IntChar( value ) ), ")" );
  elif IsFFE( value ) and IsInternalRep( value ) then
    return Concatenation( "Z(", Joined( [ Characteristic( value ), DegreeFFE( value ), _NSE.FieldNumber( value ) ] ), ")" );
  elif IsPerm( value ) then
    return Concatenation( "perm(", Joined( ListPerm( value ) ), ")" );
  elif IsList( value ) then
    return Concatenation( "[", Joined( value ), "]" );
  fi;
  _NSE.Refuse( question, "under Permuted, a fingerprint needs values that are exact numbers, booleans, characters, ",
               "elements of small finite fields, permutations, or lists of these; compare canonical images instead" );
end;

# 0 for zero, else one more than the logarithm in the element's own field.
_NSE.FieldNumber := function( x )
  if IsZero( x ) then
    return 0;
  fi;
  return 1 + LogFFE( x, Z( Characteristic( x ) ^ DegreeFFE( x ) ) );
end;

# Some versions of GAP drop leading zeros.
_NSE.Hash := function( text )
  local digits;
  digits := HexSHA256( CopyToStringRep( text ) );
  return Concatenation( ListWithIdenticalEntries( 64 - Length( digits ), '0' ), digits );
end;

_NSE.InstallCanonical( "FingerprintSE", function( question, result )
  local fingerprint;
  fingerprint := result.fingerprint;
  if not IsBound( question.values ) then
    return fingerprint;
  fi;
  # The server has seen only where the values stand.
  return Concatenation( fingerprint{[ 1 .. Position( fingerprint, ':' ) ]},
                        _NSE.Hash( Concatenation( fingerprint, _NSE.ValueText( question, question.values ) ) ) );
end );

_NSE.Install( "MinimalImageSE", _NSE.commonOptions, function( question )
  local object, result, image;
  _NSE.TakeAction( question, "<X>[, <action>]", 1, false );
  object := question.objects[1];
  if Length( question.layers ) > 1 then
    _NSE.Refuse( question, "the action is not supported; those that are: OnPoints, OnPairs, OnTuples and OnSets" );
  elif not ( IsPosInt( object ) or ( IsDenseList( object ) and ForAll( object, IsPosInt ) ) ) then
    _NSE.Refuse( question, "<X> must be a point or a list of points; CanonicalImageSE takes other objects" );
  fi;
  result := _NSE.Ask( question, "minimal_image" );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  image := _NSE.ReadObject( question.layers, result.image );
  if question.validate then
    _NSE.ValidateMinimalImage( question, image );
  fi;
  return image;
end );

# For each entry, the position where its value first occurs.
_NSE.Leaders := function( values )
  local sorted, firsts;
  sorted := ShallowCopy( values );
  firsts := [ 1 .. Length( values ) ];
  StableSortParallel( sorted, firsts );
  return List( values, value -> firsts[PositionSorted( sorted, value )] );
end;

_NSE.Install( "ConjugacyRepresentativesSE", _NSE.commonOptions, function( question )
  local list, fingerprints, leaders;
  _NSE.TakeAmbientAndAction( question, "<list>[, <action>]", 1 );
  list := question.objects[1];
  if not IsDenseList( list ) then
    _NSE.Refuse( question, "<list> must be a list without holes" );
  fi;
  question.objects := list;
  question.listName := "<list>";
  _NSE.FitToAction( question, false );
  _NSE.ChooseScheme( question, _NSE.FastestScheme );
  fingerprints := _NSE.Fingerprints( question, question.objects );
  # The form of a labeling coset depends on the number of points, so all must have the same.
  if IsBound( question.holdsLabelings ) and IsIdenticalObj( question.within, fail ) and IsList( fingerprints ) then
    question.fields := Concatenation( question.fields, ",\"degree\":", String( _NSE.LargestPoint( list ) ) );
    fingerprints := _NSE.Fingerprints( question, list );
  fi;
  if IsIdenticalObj( fingerprints, fail ) then
    return fail;
  fi;
  leaders := _NSE.Leaders( fingerprints );
  if question.validate then
    _NSE.ValidateClasses( question, leaders );
  fi;
  return list{ Set( leaders ) };
end );
