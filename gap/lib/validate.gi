# The same questions put to GAP's own methods, for the option `validate` and for ValidateNormalizerSE.

# Calls `f` with UseNormalizerSE out of force. An option, unlike a flag, is gone after an error too.
_NSE.BuiltIn := function( f )
  _NSE.LoadLibraries();
  return f( : NormalizerSE_BuiltIn );
end;

_NSE.Ambient := function( question )
  if IsIdenticalObj( question.within, fail ) then
    return SymmetricGroup( _NSE.LargestPoint( question.objects ) );
  fi;
  return question.within;
end;

# A copy that holds no normalizer from an earlier call.
_NSE.Bare := G -> GroupWithGenerators( GeneratorsOfGroup( G ), () );

# How the normalizer of G conjugates the right cosets of G, each given by its canonical element.
_NSE.OnCosetsOf := G -> { element, x } -> CanonicalRightCosetElement( G, element^x );

# The first of GAP's actions with the question's layers, which demands the least of its objects.
_NSE.BuiltInAction := question -> First( _NSE.actions, entry -> entry.layers = question.layers ).action;

# The objects at these places and their action, as GAP's own searches take them: rec( objects, action ).
_NSE.BuiltInObjects := function( question, places )
  local objects;
  objects := question.objects{ places };
  if _NSE.NativeKind( objects, question.layers ) = fail then
    return rec( objects := List( objects, object -> _NSE.Term( question.layers, object, () ) ), action := _NSE.OnTerms );
  fi;
  return rec( objects := List( objects, object -> _NSE.Image( question.layers, object, () ) ),
              action := _NSE.BuiltInAction( question ) );
end;

_NSE.BuiltInStabilizer := function( question )
  local H, object, G, action, given;
  H := _NSE.Ambient( question );
  object := question.objects[1];
  if IsPermGroup( object ) then
    return Normalizer( H, _NSE.Bare( object ) );
  elif _NSE.IsCoset( object ) then
    G := _NSE.Bare( ActingDomain( object ) );
    action := _NSE.OnCosetsOf( G );
    return Stabilizer( Normalizer( H, G ), action( Representative( object ), () ), action );
  fi;
  given := _NSE.BuiltInObjects( question, [ 1 ] );
  # In a group known to be alternating, GAP 4.12 mistakes a list of permutations for a domain.
  return Stabilizer( _NSE.Bare( H ), given.objects[1], given.action );
end;

# Whether H sends the question's i-th object to its j-th.
_NSE.BuiltInIsConjugate := function( question, H, i, j )
  local first, second, given, K, x, action;
  first := question.objects[i];
  second := question.objects[j];
  if not ( _NSE.IsGroupOrCoset( first ) and _NSE.IsGroupOrCoset( second ) ) then
    given := _NSE.BuiltInObjects( question, [ i, j ] );
    first := given.objects[1];
    second := given.objects[2];
    # GAP's RepresentativeAction fails in the trivial group.
    if first = second or IsTrivial( H ) or ( IsList( first ) and IsList( second ) and Length( first ) <> Length( second ) ) then
      return first = second;
    fi;
    # `RepresentativeAction` would take a list for the domain of what could be its member.
    return RepresentativeActionOp( _NSE.Bare( H ), first, second, given.action ) <> fail;
  elif IsTrivial( H ) then
    return first = second;
  elif IsPermGroup( first ) and IsPermGroup( second ) then
    return RepresentativeAction( H, first, second ) <> fail;
  fi;
  first := _NSE.AsCoset( first );
  second := _NSE.AsCoset( second );
  K := _NSE.Bare( ActingDomain( second ) );
  x := RepresentativeAction( H, ActingDomain( first ), K );
  action := _NSE.OnCosetsOf( K );
  return x <> fail and action( Representative( second ), () )
                       in Orbit( Normalizer( H, K ), action( Representative( first ), x ), action );
end;

# Whether the server's group is GAP's. The order that came with it is compared, not believed.
_NSE.IsSameGroup := { ours, theirs } -> Size( ours ) = Size( theirs ) and _NSE.Bare( ours ) = theirs;

_NSE.Sends := { question, x, term } ->
  x in _NSE.Ambient( question ) and _NSE.Term( question.layers, question.objects[1], x ) = term;

# The seconds that GAP's own methods get by default, and the degree up to which they need no limit.
_NSE.patience := rec( seconds := 10, degree := 12 );

# `_NSE.InTime` for GAP's own methods under the option `patience`. If that runs out first, the value is `fail` and the
# question is marked `isUnconfirmed`.
_NSE.Patiently := function( question, Work )
  local seconds, brief, value;
  if IsBound( question.patience ) then
    seconds := question.patience;
  elif _NSE.LargestPoint( Concatenation( question.objects, Filtered( [ question.within ], IsPermGroup ) ) )
       > _NSE.patience.degree then
    seconds := _NSE.patience.seconds;
  else
    seconds := infinity;
  fi;
  brief := question;
  if Float( seconds ) < 1.e9 then
    brief := ShallowCopy( question );
    brief.deadline := _NSE.Milliseconds() + Int( seconds * 1000 ) - 1;
    brief.options := ShallowCopy( question.options );
    brief.options.onTimeout := fail;
  fi;
  if brief.deadline = fail or question.deadline <> fail and question.deadline <= brief.deadline then
    return _NSE.InTime( question, {} -> _NSE.BuiltIn( Work ) );
  fi;
  value := _NSE.InTime( brief, {} -> _NSE.BuiltIn( Work ) );
  if IsBound( brief.timedOut ) then
    question.isUnconfirmed := true;
  fi;
  return value;
end;

_NSE.Validate := function( question, agrees )
  if _NSE.Patiently( question, agrees ) = false then
    _NSE.Refuse( question, "GAP's own methods disagree with the server" );
  fi;
end;

_NSE.ValidateStabilizer := function( question, group )
  _NSE.Validate( question, {} -> _NSE.IsSameGroup( group, _NSE.BuiltInStabilizer( question ) ) );
end;

_NSE.ValidateConjugator := function( question, x )
  _NSE.Validate( question, function()
    if x <> fail then
      return _NSE.Sends( question, x, _NSE.Term( question.layers, question.objects[2], () ) );
    fi;
    return not _NSE.BuiltInIsConjugate( question, _NSE.Ambient( question ), 1, 2 );
  end );
end;

# GAP has no canonical form to compare with, but it can confirm the labeling coset.
_NSE.ValidateCanonical := function( question, result )
  local labeling;
  labeling := _NSE.ReadPerm( result.labeling );
  if IsBound( question.holdsMaps ) then
    _NSE.Validate( question, {} -> labeling in _NSE.Ambient( question ) );
  else
    _NSE.Validate( question, {} -> _NSE.Sends( question, labeling, _NSE.OnTerms( _NSE.ReadTerm( result.form ), () ) ) );
  fi;
  _NSE.ValidateStabilizer( question, _NSE.ReadSubgroup( question.within, result.normalizer ) );
end;

_NSE.ValidateMinimalImage := function( question, image )
  local object;
  object := _NSE.Image( question.layers, question.objects[1], () );
  # The server has no second opinion on a minimal image.
  question.patience := infinity;
  _NSE.Validate( question, {} -> image = Minimum( Orbit( _NSE.Ambient( question ), object, _NSE.BuiltInAction( question ) ) ) );
end;

# `leaders[i]` is the position of the first object in the class of the i-th.
_NSE.ValidateClasses := function( question, leaders )
  local H, Conjugate;
  H := _NSE.Ambient( question );
  Conjugate := { i, j } -> _NSE.BuiltInIsConjugate( question, H, i, j );
  _NSE.Validate( question,
                 {} -> ForAll( [ 1 .. Length( leaders ) ], i -> Conjugate( i, leaders[i] ) )
                       and not ForAny( Combinations( Set( leaders ), 2 ), pair -> Conjugate( pair[1], pair[2] ) ) );
end;

_NSE.ValidateIntersection := function( question, parts, meet )
  _NSE.Validate( question, function()
    if IsPermGroup( meet ) then
      return _NSE.IsSameGroup( meet, Intersection( parts ) );
    fi;
    return meet = Intersection( parts );
  end );
end;
