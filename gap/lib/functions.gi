# The public functions.

_NSE.Stabilizer := function( question )
  local group;
  group := _NSE.ReadSubgroup( question.within, _NSE.Ask( question, "normalizer" ) );
  if question.validate then
    _NSE.ValidateStabilizer( question, group );
  fi;
  return group;
end;

_NSE.NormalizerQuestion := function( name, arguments )
  local question, G;
  question := _NSE.Question( name, "<G>", 1, arguments );
  G := question.objects[1];
  if IsPerm( G ) then
    question.objects := [ Group( G ) ];
  elif not _NSE.IsGroupOrCoset( G ) then
    _NSE.Refuse( question, "<G> must be a permutation group, a right coset of one, or a permutation" );
  fi;
  return question;
end;

InstallGlobalFunction( NormalizerSE, function( arguments... )
  return _NSE.Stabilizer( _NSE.NormalizerQuestion( "NormalizerSE", arguments ) );
end );

InstallGlobalFunction( ValidateNormalizerSE, function( arguments... )
  local question, start, ours, middle, theirs, finish;
  question := _NSE.NormalizerQuestion( "ValidateNormalizerSE", arguments );
  question.validate := false;
  # Neither side's start-up is timed.
  _NSE.Release( _NSE.Acquire() );
  _NSE.LoadLibraries();
  start := NanosecondsSinceEpoch();
  ours := _NSE.Stabilizer( question );
  middle := NanosecondsSinceEpoch();
  theirs := _NSE.BuiltIn( {} -> _NSE.BuiltInStabilizer( question ) );
  Size( theirs );
  finish := NanosecondsSinceEpoch();
  return rec( agree := _NSE.IsSameGroup( ours, theirs ),
              secondsSE := Float( ( middle - start ) / 10^9 ),
              secondsGAP := Float( ( finish - middle ) / 10^9 ) );
end );

InstallGlobalFunction( StabilizerSE, function( arguments... )
  return _NSE.Stabilizer( _NSE.QuestionWithAction( "StabilizerSE", arguments ) );
end );

InstallGlobalFunction( CentralizerSE, function( arguments... )
  local question, object;
  question := _NSE.Question( "CentralizerSE", "<X>", 1, arguments );
  object := question.objects[1];
  if IsPermGroup( object ) then
    question.objects := [ GeneratorsOfGroup( object ) ];
    question.action := OnTuples;
    question.layers := [ "tuple" ];
  elif not IsPerm( object ) then
    _NSE.Refuse( question, "<X> must be a permutation or a permutation group" );
  fi;
  return _NSE.Stabilizer( question );
end );

_NSE.ReadConjugator := function( result )
  if result.conjugate then
    return _NSE.ReadPerm( result.conjugator );
  fi;
  return fail;
end;

# The intersection of the cosets Gf and Kh, or `fail`. An element x sends the labeling coset Kc
# to x^-1 Kc. So it keeps K exactly if it lies in K, and sends Kc to K^c exactly if it lies in Kc.
_NSE.Meet := function( question, Gf, Kh )
  local K, c, x;
  K := ActingDomain( Kh );
  c := Representative( Kh ) / Representative( Gf );
  question.within := ActingDomain( Gf );
  x := ();
  if c <> () then
    question.objects := [ rec( group := K, representative := c ),
                          rec( group := Group( OnTuples( GeneratorsOfGroup( K ), c ), () ), representative := () ) ];
    x := _NSE.ReadConjugator( _NSE.Ask( question, "conjugate" ) );
    if x = fail then
      return fail;
    fi;
  fi;
  question.objects := [ rec( group := K, representative := () ) ];
  return RightCoset( _NSE.ReadSubgroup( question.within, _NSE.Ask( question, "normalizer" ) ),
                     x * Representative( Gf ) );
end;

InstallGlobalFunction( IntersectionSE, function( parts... )
  local question, meet, part;
  if Length( parts ) = 1 and IsDenseList( parts[1] ) then
    parts := parts[1];
  fi;
  question := _NSE.PlainQuestion( "IntersectionSE", fail, [] );
  question.labelingCosets := true;
  _NSE.TakeOptions( question );
  if IsEmpty( parts ) or not ForAll( parts, _NSE.IsGroupOrCoset ) then
    _NSE.Refuse( question, "the arguments must be permutation groups or right cosets of them, or one list of these" );
  fi;
  meet := _NSE.AsCoset( parts[1] );
  for part in parts{[ 2 .. Length( parts ) ]} do
    meet := _NSE.Meet( question, meet, _NSE.AsCoset( part ) );
    if IsIdenticalObj( meet, fail ) then
      meet := [];
      break;
    fi;
  od;
  if ForAll( parts, IsPermGroup ) then
    meet := ActingDomain( meet );
  fi;
  if question.validate then
    _NSE.ValidateIntersection( question, parts, meet );
  fi;
  return meet;
end );

_NSE.Conjugator := function( name, arguments )
  local question, x;
  question := _NSE.Question( name, "<G>, <K>", 2, arguments );
  if not ( ForAll( question.objects, _NSE.IsGroupOrCoset ) or ForAll( question.objects, IsPerm ) ) then
    _NSE.Refuse( question, "<G> and <K> must be permutation groups or right cosets of them, or two permutations" );
  fi;
  x := _NSE.ReadConjugator( _NSE.Ask( question, "conjugate" ) );
  if question.validate then
    _NSE.ValidateConjugator( question, x );
  fi;
  return x;
end;

InstallGlobalFunction( ConjugatorSE, function( arguments... )
  return _NSE.Conjugator( "ConjugatorSE", arguments );
end );

InstallGlobalFunction( IsConjugateSE, function( arguments... )
  return _NSE.Conjugator( "IsConjugateSE", arguments ) <> fail;
end );

_NSE.Canonical := function( question )
  local result;
  result := _NSE.Ask( question, "canonical" );
  if question.validate then
    _NSE.ValidateCanonical( question, result );
  fi;
  return result;
end;

InstallGlobalFunction( CanonicalImageSE, function( arguments... )
  local question, object, form;
  question := _NSE.QuestionWithAction( "CanonicalImageSE", arguments );
  object := question.objects[1];
  form := _NSE.ReadObject( _NSE.Canonical( question ).form );
  if IsPermGroup( object ) and HasSize( object ) then
    SetSize( form, Size( object ) );
  elif _NSE.IsCoset( object ) then
    return _NSE.AsCoset( form );
  fi;
  return form;
end );

InstallGlobalFunction( CanonicalLabelingSE, function( arguments... )
  local question, result;
  question := _NSE.QuestionWithAction( "CanonicalLabelingSE", arguments );
  result := _NSE.Canonical( question );
  return RightCoset( _NSE.ReadSubgroup( question.within, result.normalizer ), _NSE.ReadPerm( result.labeling ) );
end );

InstallGlobalFunction( FingerprintSE, function( arguments... )
  return _NSE.Canonical( _NSE.QuestionWithAction( "FingerprintSE", arguments ) ).fingerprint;
end );

_NSE.Fingerprints := function( question, groups )
  local fingerprints;
  fingerprints := [];
  _NSE.Converse( Length( groups ), i -> _NSE.Request( question, "canonical", [ groups[i] ], false ),
  function( i, reply )
    if not reply.ok then
      _NSE.Stop();
      reply.error.message := Concatenation( "<groups>[", String( i ), "]: ", reply.error.message );
    fi;
    fingerprints[i] := MakeImmutable( _NSE.Result( question, reply ).fingerprint );
  end );
  return fingerprints;
end;

# For each entry, the position where its value first occurs.
_NSE.Leaders := function( values )
  local sorted, firsts;
  sorted := ShallowCopy( values );
  firsts := [ 1 .. Length( values ) ];
  StableSortParallel( sorted, firsts );
  return List( values, value -> firsts[PositionSorted( sorted, value )] );
end;

InstallGlobalFunction( ConjugacyRepresentativesSE, function( arguments... )
  local question, groups, leaders;
  question := _NSE.Question( "ConjugacyRepresentativesSE", "<groups>", 1, arguments );
  groups := question.objects[1];
  if not ( IsDenseList( groups ) and ForAll( groups, IsPermGroup ) ) then
    _NSE.Refuse( question, "<groups> must be a list of permutation groups" );
  fi;
  leaders := _NSE.Leaders( _NSE.Fingerprints( question, groups ) );
  if question.validate then
    _NSE.ValidateClasses( question, leaders );
  fi;
  return groups{ Set( leaders ) };
end );
