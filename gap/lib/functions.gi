# The public functions for stabilizers and conjugacy.

_NSE.Stabilizer := function( question )
  local result, group;
  result := _NSE.Ask( question, "normalizer" );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  group := _NSE.ReadStabilizer( question, result );
  if question.validate then
    _NSE.ValidateStabilizer( question, group );
  fi;
  return group;
end;

_NSE.TakeGroupToNormalize := function( question )
  local G;
  _NSE.TakeAmbient( question, "<G>", 1 );
  G := question.objects[1];
  if IsPerm( G ) then
    question.objects := [ Group( G ) ];
  elif not _NSE.IsGroupOrCoset( G ) then
    _NSE.Refuse( question, "<G> must be a permutation group, a right coset of one, or a permutation" );
  fi;
end;

_NSE.Install( "NormalizerSE", _NSE.commonOptions, function( question )
  _NSE.TakeGroupToNormalize( question );
  return _NSE.Stabilizer( question );
end );

_NSE.SecondsSince := start -> Float( ( NanosecondsSinceEpoch() - start ) / 10^9 );

_NSE.Install( "ValidateNormalizerSE", _NSE.commonOptions, function( question )
  local start, ours, seconds, report, reply;
  _NSE.TakeGroupToNormalize( question );
  question.validate := false;
  # Neither side's start-up is timed.
  _NSE.Release( _NSE.Acquire() );
  start := NanosecondsSinceEpoch();
  ours := _NSE.Stabilizer( question );
  if IsIdenticalObj( ours, fail ) then
    return fail;
  fi;
  seconds := _NSE.SecondsSince( start );
  start := NanosecondsSinceEpoch();
  report := _NSE.Patiently( question, function()
    local start, theirs, times;
    start := NanosecondsSinceEpoch();
    theirs := _NSE.BuiltInStabilizer( question );
    Size( theirs );
    times := rec( check := "GAP", secondsSE := seconds, secondsGAP := _NSE.SecondsSince( start ) );
    times.agree := _NSE.IsSameGroup( ours, theirs );
    return times;
  end );
  if not IsBound( question.isUnconfirmed ) then
    return report;
  fi;
  Unbind( question.isUnconfirmed );
  report := rec( check := "verify", secondsSE := seconds, secondsGAP := _NSE.SecondsSince( start ) );
  question.verify := true;
  reply := _NSE.Reply( question, "normalizer" );
  report.agree := reply.ok;
  # An internal error is the disagreement. Any other is raised, or marks a timeout.
  if not reply.ok and reply.error.code <> "internal" then
    return _NSE.Result( question, reply );
  fi;
  return report;
end );

_NSE.Install( "StabilizerSE", _NSE.commonOptions, function( question )
  _NSE.TakeAction( question, "<X>[, <action>]", 1, false );
  return _NSE.Stabilizer( question );
end );

_NSE.Install( "CentralizerSE", _NSE.commonOptions, function( question )
  local object;
  _NSE.TakeAmbient( question, "<X>", 1 );
  object := question.objects[1];
  if IsPermGroup( object ) then
    question.objects := [ GeneratorsOfGroup( object ) ];
    question.action := OnTuples;
    question.layers := [ "tuple" ];
  elif not ( IsPerm( object ) or IsTransformation( object ) or IsPartialPerm( object ) ) then
    _NSE.Refuse( question, "<X> must be a permutation, a permutation group, a transformation or a partial permutation" );
  fi;
  return _NSE.Stabilizer( question );
end );

# The conjugator in a result, or `fail`.
_NSE.ReadConjugator := function( result )
  if not IsIdenticalObj( result, fail ) and result.conjugate then
    return _NSE.ReadPerm( result.conjugator );
  fi;
  return fail;
end;

_NSE.Conjugator := function( question )
  local first, second, x;
  _NSE.TakeAction( question, "<X>, <Y>[, <action>]", 2, false );
  first := question.objects[1];
  second := question.objects[2];
  if question.layers = [] and not IsIdenticalObj( FamilyObj( first ), FamilyObj( second ) ) then
    _NSE.Refuse( question, "<X> and <Y> must be of one kind, such as two permutation groups or two permutations" );
  fi;
  x := _NSE.ReadConjugator( _NSE.Ask( question, "conjugate" ) );
  if question.validate and not IsBound( question.timedOut ) then
    _NSE.ValidateConjugator( question, x );
  fi;
  return x;
end;

_NSE.Install( "ConjugatorSE", _NSE.commonOptions, _NSE.Conjugator );

_NSE.Install( "IsConjugateSE", _NSE.commonOptions, question -> _NSE.Conjugator( question ) <> fail );
