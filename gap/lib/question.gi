# A question: a call's arguments and options, checked, and its request.
#
# Its components are `name` (for messages), `within` (H, or `fail`), `objects`, `action`,
# `layers` (see `_NSE.actions`), `fields` (further text of each request), `deadline` and `validate`.
# If `labelingCosets` is bound, the objects are records that stand for labeling cosets.

_NSE.IsCoset := x -> IsRightCoset( x ) and IsPermCollection( x );

_NSE.IsGroupOrCoset := x -> IsPermGroup( x ) or _NSE.IsCoset( x );

_NSE.Refuse := function( question, message... )
  CallFuncList( ErrorNoReturn, Concatenation( [ question.name, ": " ], message ) );
end;

# A question about `objects` in H, without options.
_NSE.PlainQuestion := { name, H, objects } ->
  rec( name := name, within := H, objects := objects, action := OnPoints, layers := [],
       fields := "", deadline := fail, validate := false );

_NSE.TakeOptions := function( question )
  local method, timeout, validate;
  method := ValueOption( "method" );
  if method in [ "auto", "halving" ] then
    question.fields := Concatenation( ",\"method\":\"", method, "\"" );
  elif method <> fail then
    _NSE.Refuse( question, "the option `method` must be \"auto\" or \"halving\"" );
  fi;
  timeout := ValueOption( "timeout" );
  if ( IsRat( timeout ) or IsFloat( timeout ) ) and Float( timeout ) > 0. then
    question.deadline := _NSE.Milliseconds() + Int( Ceil( Minimum( Float( timeout ), 1.e9 ) * 1000. ) );
  elif not ( IsIdenticalObj( timeout, fail ) or IsInfinity( timeout ) ) then
    _NSE.Refuse( question, "the option `timeout` must be a positive number of seconds" );
  fi;
  validate := ValueOption( "validate" );
  if not IsBool( validate ) then
    _NSE.Refuse( question, "the option `validate` must be true or false" );
  fi;
  question.validate := validate = true;
end;

# The question of the call `name( [H, ]objects )`, which takes `count` objects.
_NSE.Question := function( name, usage, count, arguments )
  local question;
  question := _NSE.PlainQuestion( name, fail, arguments );
  if Length( arguments ) = count + 1 then
    question.within := arguments[1];
    question.objects := arguments{[ 2 .. count + 1 ]};
    if not IsPermGroup( question.within ) then
      _NSE.Refuse( question, "<H> must be a permutation group in ", name, "( [<H>, ]", usage, " )" );
    fi;
  elif Length( arguments ) <> count then
    ErrorNoReturn( "usage: ", name, "( [<H>, ]", usage, " )" );
  fi;
  if OptionsStack <> [] then
    _NSE.TakeOptions( question );
  fi;
  return question;
end;

# The question of the call `name( [H, ]X[, action] )`.
_NSE.QuestionWithAction := function( name, arguments )
  local action, question, entry;
  action := OnPoints;
  if arguments <> [] and IsFunction( Last( arguments ) ) then
    action := Remove( arguments );
  fi;
  question := _NSE.Question( name, "<X>[, <action>]", 1, arguments );
  entry := First( _NSE.actions, entry -> IsIdenticalObj( entry.action, action ) );
  if IsIdenticalObj( entry, fail ) then
    _NSE.Refuse( question, "the action is not supported; those that are: ", _NSE.actionNames );
  elif IsIdenticalObj( action, OnPoints ) and IsList( question.objects[1] ) then
    _NSE.Refuse( question, "<X> is a list, so it needs an action such as OnSets or OnTuples" );
  elif IsIdenticalObj( action, OnPairs ) and IsList( question.objects[1] ) and Length( question.objects[1] ) <> 2 then
    _NSE.Refuse( question, "<X> must be a pair for OnPairs" );
  fi;
  question.action := action;
  question.layers := entry.layers;
  return question;
end;

# The fields that carry the first and the second object of a request.
_NSE.keys := [
  rec( group := ",\"group\":", coset := ",\"coset\":\"", object := ",\"object\":" ),
  rec( group := ",\"other\":", coset := ",\"other_coset\":\"", object := ",\"other\":" ),
];

_NSE.WriteSubject := function( text, question, object, keys )
  local outcome;
  if question.layers = [] and IsPermGroup( object ) then
    Append( text, keys.group );
    _NSE.WriteGroup( text, object );
  elif question.layers = [] and _NSE.IsCoset( object ) then
    Append( text, keys.group );
    _NSE.WriteGroup( text, ActingDomain( object ) );
    _NSE.WriteBetween( text, keys.coset, Representative( object ), "\"" );
  elif IsBound( question.labelingCosets ) then
    Append( text, keys.object );
    _NSE.WriteLabelingCoset( text, object.group, object.representative );
  else
    Append( text, keys.object );
    outcome := _NSE.WriteObject( text, object, question.layers, 0 );
    if outcome <> true then
      _NSE.Refuse( question, "<X>", outcome.path, " must be ", outcome.expected );
    fi;
  fi;
end;

_NSE.Request := function( question, op, objects, progress )
  local text, i;
  text := "{\"op\":\"";
  Append( text, op );
  Append( text, "\",\"packed\":true" );
  if progress then
    Append( text, ",\"progress\":true" );
  fi;
  for i in [ 1 .. Length( objects ) ] do
    _NSE.WriteSubject( text, question, objects[i], _NSE.keys[i] );
  od;
  # H is sent even if GAP knows it to be symmetric: a form must not depend on what GAP knows.
  if not IsIdenticalObj( question.within, fail ) then
    Append( text, ",\"within\":" );
    _NSE.WriteGroup( text, question.within );
  fi;
  Append( text, question.fields );
  # All the requests of one call share its time.
  if question.deadline <> fail then
    Append( text, ",\"timeout_ms\":" );
    Append( text, String( Maximum( 0, question.deadline - _NSE.Milliseconds() ) ) );
  fi;
  Append( text, "}\n" );
  return text;
end;

_NSE.Reply := function( question, op )
  local request, answer;
  request := _NSE.Request( question, op, question.objects, InfoLevel( InfoNormalizerSE ) > 0 );
  _NSE.Converse( 1, i -> request, function( i, reply ) answer := reply; end );
  return answer;
end;

_NSE.Result := function( question, reply )
  if not reply.ok then
    _NSE.Refuse( question, reply.error.message, " (", reply.error.code, ")" );
  fi;
  return reply.result;
end;

_NSE.Ask := { question, op } -> _NSE.Result( question, _NSE.Reply( question, op ) );
