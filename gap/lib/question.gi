# A question: a call's arguments and options, checked, and its request.
#
# Its components are `name` (for messages), `within` (H, or `fail`), `objects`, `action`, `layers`
# (see `_NSE.actions`), `options`, `fields` (further text of each request), `deadline`, `validate` and `verify`.
# If `Write` is bound, that function writes the objects.

# A question about `objects` in H, without options.
_NSE.PlainQuestion := { name, H, objects } ->
  rec( name := name, within := H, objects := objects, action := OnPoints, layers := [],
       options := rec(), fields := "", deadline := fail, validate := false, verify := false );

# Reads the arguments `[H, ]objects`, with `count` objects.
_NSE.TakeAmbient := function( question, usage, count )
  if Length( question.objects ) = count + 1 then
    question.within := Remove( question.objects, 1 );
    if not IsPermGroup( question.within ) then
      _NSE.Refuse( question, "<H> must be a permutation group in ", question.name, "( [<H>, ]", usage, " )" );
    fi;
  elif Length( question.objects ) <> count then
    _NSE.Usage( question, Concatenation( "[<H>, ]", usage ) );
  fi;
end;

_NSE.Usage := function( question, arguments )
  local name;
  name := question.name;
  question.name := "usage";
  _NSE.Refuse( question, name, "( ", arguments, " )" );
end;

# Reads the arguments `[H, ]objects[, action]`. `sort` is for `_NSE.PlacesOfValues`.
_NSE.TakeAction := function( question, usage, count, sort )
  _NSE.TakeAmbientAndAction( question, usage, count );
  _NSE.FitToAction( question, sort );
end;

_NSE.TakeAmbientAndAction := function( question, usage, count )
  local arguments;
  arguments := question.objects;
  if Length( arguments ) > 0 and IsFunction( arguments[Length( arguments )] ) then
    question.action := Remove( arguments );
    question.layers := _NSE.Layers( question.action );
  fi;
  _NSE.TakeAmbient( question, usage, count );
  if IsIdenticalObj( question.layers, fail ) then
    _NSE.Refuse( question, "the action is not supported; those that are: ", _NSE.actionNames );
  fi;
end;

# What messages call the i-th object.
_NSE.ObjectName := function( question, i )
  if IsBound( question.listName ) then
    return Concatenation( question.listName, "[", String( i ), "]" );
  fi;
  return [ "<X>", "<Y>" ][i];
end;

_NSE.FitToAction := function( question, sort )
  local found, i, object;
  if IsIdenticalObj( question.action, Permuted ) then
    if not ForAll( question.objects, IsList ) then
      _NSE.Refuse( question, "Permuted acts on lists" );
    fi;
    found := _NSE.PlacesOfValues( question.objects, sort );
    question.lists := question.objects;
    question.values := found.values;
    question.objects := found.places;
  fi;
  for i in [ 1 .. Length( question.objects ) ] do
    object := question.objects[i];
    if question.layers = [] and IsList( object ) then
      _NSE.Refuse( question, _NSE.ObjectName( question, i ), " is a list, so it needs an action such as OnSets or OnTuples" );
    elif IsIdenticalObj( question.action, OnPairs ) and IsList( object ) and Length( object ) <> 2 then
      _NSE.Refuse( question, _NSE.ObjectName( question, i ), " must be a pair for OnPairs" );
    fi;
  od;
end;

# The fields that carry the first and the second object of a request.
_NSE.keys := [
  rec( group := ",\"group\":", coset := ",\"coset\":\"", object := ",\"object\":", code := ",\"code\":" ),
  rec( group := ",\"other\":", coset := ",\"other_coset\":\"", object := ",\"other\":", code := ",\"other\":" ),
];

# Writes the i-th object.
_NSE.WriteSubject := function( text, question, i, keys )
  local object, outcome;
  object := question.objects[i];
  if IsBound( question.Write ) then
    question.Write( text, question, object, keys );
  elif question.layers = [] and IsPermGroup( object ) then
    Append( text, keys.group );
    _NSE.WriteGroup( text, question, object );
  elif question.layers = [] and _NSE.IsCoset( object ) then
    Append( text, keys.group );
    _NSE.WriteGroup( text, question, ActingDomain( object ) );
    _NSE.WriteBetween( text, keys.coset, Representative( object ), "\"" );
  else
    Append( text, keys.object );
    outcome := _NSE.WriteObject( text, question, object, 0 );
    if outcome <> true then
      _NSE.Refuse( question, _NSE.ObjectName( question, i ), outcome.path, " must be ", outcome.expected );
    elif IsBound( question.holdsMaps ) and IsBound( question.isUneven ) then
      # The server would take a map for the set of its arrows.
      _NSE.Refuse( question, "beside transformations or partial permutations, only the action may say what is a set or a tuple" );
    fi;
  fi;
end;

# The request about the objects at these places.
_NSE.Request := function( question, op, places, progress )
  local text, i;
  text := "{\"op\":\"";
  Append( text, op );
  Append( text, "\",\"packed\":true" );
  if progress then
    Append( text, ",\"progress\":true" );
  fi;
  for i in [ 1 .. Length( places ) ] do
    _NSE.WriteSubject( text, question, places[i], _NSE.keys[i] );
  od;
  # H is sent even if GAP knows it to be symmetric: a form must not depend on what GAP knows.
  if not IsIdenticalObj( question.within, fail ) then
    Append( text, ",\"within\":" );
    _NSE.WriteNamedGroup( text, question, question.within );
  fi;
  Append( text, question.fields );
  if question.verify and op <> "minimal_image" then
    Append( text, ",\"verify\":true" );
  fi;
  # All the requests of one call share its time.
  if question.deadline <> fail then
    Append( text, ",\"timeout_ms\":" );
    Append( text, STRING_INT( Maximum( 0, question.deadline - _NSE.Milliseconds() ) ) );
  fi;
  Append( text, "}\n" );
  return text;
end;

_NSE.IsForgotten := { question, reply } ->
  not reply.ok and reply.error.code = "forgotten" and not IsBound( question.spellOut );

_NSE.Reply := function( question, op )
  local request, answer;
  request := _NSE.Request( question, op, [ 1 .. Length( question.objects ) ], InfoLevel( InfoNormalizerSE ) > 0 );
  _NSE.Converse( 1, i -> request, function( i, reply ) answer := reply; return true; end );
  if _NSE.IsForgotten( question, answer ) then
    question.spellOut := true;
    answer := _NSE.Reply( question, op );
    Unbind( question.spellOut );
  fi;
  return answer;
end;

# A reply's result. It is `fail` only after a timeout under the option `onTimeout`.
_NSE.Result := function( question, reply )
  if reply.ok then
    return reply.result;
  elif reply.error.code = "timeout" and IsBound( question.options.onTimeout ) then
    question.timedOut := true;
    return fail;
  fi;
  _NSE.Refuse( question, _NSE.WithPreference( reply.error.message ), " (", reply.error.code, ")" );
end;

_NSE.Ask := { question, op } -> _NSE.Result( question, _NSE.Reply( question, op ) );

# The fingerprints of a list of objects, from one batch on all cores, or `fail` as from `_NSE.Result`.
_NSE.Fingerprints := function( question, objects )
  local fingerprints, Batch, forgotten, refusal;
  question.objects := objects;
  question.listName := "<list>";
  fingerprints := [];
  forgotten := [];
  refusal := fail;
  Batch := function( places )
    _NSE.Converse( Length( places ), i -> _NSE.Request( question, "canonical", [ places[i] ], false ),
    function( i, reply )
      if reply.ok then
        fingerprints[places[i]] := MakeImmutable( reply.result.fingerprint );
      elif _NSE.IsForgotten( question, reply ) then
        Add( forgotten, places[i] );
      else
        reply.error.message := Concatenation( _NSE.ObjectName( question, places[i] ), ": ", reply.error.message );
        refusal := reply;
      fi;
      return refusal = fail;
    end );
  end;
  Batch( [ 1 .. Length( objects ) ] );
  if forgotten <> [] and refusal = fail then
    question.spellOut := true;
    Batch( forgotten );
    Unbind( question.spellOut );
  fi;
  if refusal <> fail then
    return _NSE.Result( question, refusal );
  fi;
  return fingerprints;
end;
