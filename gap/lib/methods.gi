# UseNormalizerSE: GAP's own searches, put to the server.
#
# They read no option: those in force were meant for other code.

_NSE.inUse := false;

# In a group as small as this, GAP is done before a reply could come back and be given a stabilizer chain.
_NSE.smallOrder := 16;

# Where the elements of H carry a memory, so must those of the answer.
_NSE.LeavesToGAP := H -> not _NSE.inUse or ValueOption( "NormalizerSE_BuiltIn" ) <> fail
                         or ( _NSE.KnowsOrder( H ) and Size( H ) <= _NSE.smallOrder )
                         or not ForAll( GeneratorsOfGroup( H ), IsInternalRep );

# The server's result, or `fail` past its limits, where GAP may still succeed.
_NSE.Offer := function( question, op )
  local reply;
  reply := _NSE.Reply( question, op );
  if not reply.ok and reply.error.code = "limit" then
    return fail;
  fi;
  return _NSE.Result( question, reply );
end;

# The stabilizer of an object in H, or `fail` to leave it to GAP.
_NSE.OfferStabilizer := function( name, H, object, layers )
  local question, result;
  question := _NSE.PlainQuestion( name, H, [ object ] );
  question.layers := layers;
  result := _NSE.Offer( question, "normalizer" );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  return _NSE.ReadStabilizer( question, result );
end;

# The result that tells whether H sends one object to the other, or `fail` to leave it to GAP.
_NSE.OfferConjugacy := function( name, H, objects, layers )
  local question;
  question := _NSE.PlainQuestion( name, H, objects );
  question.layers := layers;
  return _NSE.Offer( question, "conjugate" );
end;

_NSE.OfferConjugacyOfGroups := function( name, H, G, K )
  if _NSE.LeavesToGAP( H ) then
    return fail;
  elif _NSE.KnowsOrder( G ) and _NSE.KnowsOrder( K ) and Size( G ) <> Size( K ) then
    return rec( conjugate := false );
  fi;
  return _NSE.OfferConjugacy( name, H, [ G, K ], [] );
end;

# Unlike `IsNormal`, this never asks for a stabilizer chain of H.
_NSE.Normalizes := { H, G } -> ForAll( GeneratorsOfGroup( H ), h -> ForAll( GeneratorsOfGroup( G ), g -> g ^ h in G ) );

# Whether what GAP knows shows at once that K lies in G.
_NSE.PlainlyContains := { G, K } -> _NSE.TestsQuickly( G ) and ForAll( GeneratorsOfGroup( K ), k -> k in G );

# Whether GAP has a quick way with these objects, or a search that is replaced below. For others it lists an orbit.
_NSE.HasOwnSearch := function( IsMember, layers )
  if IsIdenticalObj( IsMember, IsPosInt ) then
    return layers = [ "set" ] or not "set" in layers;
  fi;
  return IsIdenticalObj( IsMember, IsPerm ) and layers in [ [], [ "tuple" ] ];
end;

# The objects under one of GAP's actions in H, as rec( objects, layers ), or `fail` to leave them to GAP.
_NSE.ObjectsToOffer := function( H, objects, action )
  local layers, IsMember;
  layers := _NSE.Layers( action );
  if layers = fail or ( layers = [] and IsInt( objects[1] ) ) or _NSE.LeavesToGAP( H ) then
    return fail;
  elif IsIdenticalObj( action, Permuted ) then
    # GAP has no such action on a list that is too short.
    if not ForAll( objects, list -> IsDenseList( list ) and Length( list ) >= LargestMovedPoint( H ) ) then
      return fail;
    fi;
    return rec( objects := _NSE.PlacesOfValues( objects, false ).places, layers := layers );
  fi;
  IsMember := _NSE.NativeKind( objects, layers );
  if IsMember = fail then
    IsMember := member -> ForAny( _NSE.nativeMembers, IsKind -> IsKind( member ) );
    if not _NSE.ConsistsOf( objects, Length( layers ) + 1, IsMember ) then
      return fail;
    fi;
  elif _NSE.HasOwnSearch( IsMember, layers ) then
    return fail;
  fi;
  return rec( objects := objects, layers := layers );
end;

_NSE.NormalizerMethod := function( H, G )
  local normalizer;
  if _NSE.LeavesToGAP( H ) then
    TryNextMethod();
  elif _NSE.TestsQuickly( G ) and _NSE.Normalizes( H, G ) then
    return H;
  fi;
  normalizer := _NSE.OfferStabilizer( "Normalizer", H, G, [] );
  if IsIdenticalObj( normalizer, fail ) then
    TryNextMethod();
  fi;
  return normalizer;
end;

_NSE.IsConjugateMethod := function( H, G, K )
  local result;
  result := _NSE.OfferConjugacyOfGroups( "IsConjugate", H, G, K );
  if IsIdenticalObj( result, fail ) then
    TryNextMethod();
  fi;
  return result.conjugate;
end;

_NSE.RepresentativeActionMethod := function( H, first, second, action )
  local result, offer;
  result := fail;
  offer := _NSE.ObjectsToOffer( H, [ first, second ], action );
  if offer <> fail and IsPermGroup( first ) and IsPermGroup( second ) then
    result := _NSE.OfferConjugacyOfGroups( "RepresentativeAction", H, first, second );
  elif offer <> fail and not ( IsPermGroup( first ) or IsPermGroup( second ) ) then
    result := _NSE.OfferConjugacy( "RepresentativeAction", H, offer.objects, offer.layers );
  fi;
  if IsIdenticalObj( result, fail ) then
    TryNextMethod();
  fi;
  return _NSE.ReadConjugator( result );
end;

# The arguments are H, perhaps a domain, the object, generators, what acts for them, and the action.
_NSE.StabilizerMethod := function( H, arguments... )
  local count, object, action, offer, stabilizer;
  count := Length( arguments );
  object := arguments[count - 3];
  action := arguments[count];
  # For a group GAP asks for the normalizer, and in a symmetric group it has a formula for tuples of sets of points.
  if IsPermGroup( object ) or arguments[count - 2] <> arguments[count - 1]
     or ( IsIdenticalObj( action, OnTuplesSets ) and HasIsNaturalSymmetricGroup( H ) and IsNaturalSymmetricGroup( H )
          and _NSE.ConsistsOf( object, 2, IsPosInt ) ) then
    TryNextMethod();
  fi;
  offer := _NSE.ObjectsToOffer( H, [ object ], action );
  stabilizer := fail;
  if offer <> fail then
    stabilizer := _NSE.OfferStabilizer( "Stabilizer", H, offer.objects[1], offer.layers );
  fi;
  if IsIdenticalObj( stabilizer, fail ) then
    TryNextMethod();
  fi;
  return stabilizer;
end;

_NSE.GroupIntersectionMethod := function( G, K )
  local meet;
  if _NSE.LeavesToGAP( G ) or _NSE.LeavesToGAP( K ) then
    TryNextMethod();
  elif _NSE.PlainlyContains( G, K ) then
    return K;
  elif _NSE.PlainlyContains( K, G ) then
    return G;
  fi;
  meet := _NSE.MeetGroups( _NSE.PlainQuestion( "Intersection", fail, [] ), G, K, _NSE.Offer );
  if IsIdenticalObj( meet, fail ) then
    TryNextMethod();
  fi;
  return meet;
end;

_NSE.CosetIntersectionMethod := function( Gf, Kh )
  local meet;
  if _NSE.LeavesToGAP( ActingDomain( Gf ) ) or _NSE.LeavesToGAP( ActingDomain( Kh ) )
     or not ( IsInternalRep( Representative( Gf ) ) and IsInternalRep( Representative( Kh ) ) ) then
    TryNextMethod();
  fi;
  meet := _NSE.MeetCosets( _NSE.PlainQuestion( "Intersection", fail, [] ), Gf, Kh, _NSE.Offer );
  if IsIdenticalObj( meet, fail ) then
    TryNextMethod();
  fi;
  return meet;
end;

# A rank of 1 puts a method just above GAP's backtrack search, and below its formulas for symmetric groups.
_NSE.InstallMethods := function()
  local info, IsCoset;
  info := "for permutation groups, by normalizer-se";
  IsCoset := IsRightCoset and IsPermCollection;
  InstallMethod( NormalizerOp, info, [ IsPermGroup, IsPermGroup ], SUM_FLAGS, _NSE.NormalizerMethod );
  InstallMethod( IsConjugate, info, [ IsPermGroup, IsPermGroup, IsPermGroup ], SUM_FLAGS, _NSE.IsConjugateMethod );
  InstallOtherMethod( RepresentativeActionOp, info, [ IsPermGroup, IsObject, IsObject, IsFunction ], SUM_FLAGS,
                      _NSE.RepresentativeActionMethod );
  InstallOtherMethod( StabilizerOp, info, [ IsPermGroup, IsObject, IsList, IsList, IsFunction ], SUM_FLAGS,
                      _NSE.StabilizerMethod );
  InstallOtherMethod( StabilizerOp, info, [ IsPermGroup, IsObject, IsObject, IsList, IsList, IsFunction ], SUM_FLAGS,
                      _NSE.StabilizerMethod );
  InstallMethod( Intersection2, info, IsIdenticalObj, [ IsPermGroup, IsPermGroup ], 1, _NSE.GroupIntersectionMethod );
  InstallMethod( Intersection2, info, IsIdenticalObj, [ IsCoset, IsCoset ], 1, _NSE.CosetIntersectionMethod );
  InstallMethod( LatticeSubgroups, info, [ IsPermGroup ], SUM_FLAGS, _NSE.LatticeMethod );
end;

# GAP's searches for elements and for sets are plain functions, which its conjugacy classes call
# directly. So they are replaced, not given methods, and all of GAP's shortcuts still come first.
_NSE.builtIn := rec( RepOpElmTuplesPermGroup := RepOpElmTuplesPermGroup, RepOpSetsPermGroup := RepOpSetsPermGroup );

# An element of H that sends `objects[1]` to `objects[2]`, or the stabilizer of `objects[1]`.
_NSE.OfferSearch := function( name, H, objects, layers, BuiltIn, arguments )
  local answer;
  if Length( objects ) = 1 then
    answer := _NSE.OfferStabilizer( name, H, objects[1], layers );
  else
    answer := _NSE.OfferConjugacy( name, H, objects, layers );
  fi;
  if IsIdenticalObj( answer, fail ) then
    return CallFuncList( BuiltIn, arguments );
  elif Length( objects ) = 1 then
    return answer;
  fi;
  return _NSE.ReadConjugator( answer );
end;

_NSE.replacements := rec(
  # The arguments are whether to seek one element, H, two tuples of permutations, and two known subgroups.
  RepOpElmTuplesPermGroup := function( arguments... )
    local H, tuples;
    H := arguments[2];
    tuples := arguments{[ 3, 4 ]};
    if _NSE.LeavesToGAP( H ) or ForAll( GeneratorsOfGroup( H ), h -> OnTuples( tuples[1], h ) = tuples[1] ) then
      return CallFuncList( _NSE.builtIn.RepOpElmTuplesPermGroup, arguments );
    elif not arguments[1] then
      Remove( tuples );
    elif List( tuples[1], CycleStructurePerm ) <> List( tuples[2], CycleStructurePerm ) then
      return fail;
    fi;
    return _NSE.OfferSearch( "Centralizer", H, tuples, [ "tuple" ], _NSE.builtIn.RepOpElmTuplesPermGroup, arguments );
  end,

  # The arguments are H, one or two sets, and perhaps known subgroups.
  RepOpSetsPermGroup := function( arguments... )
    local H, sets;
    H := arguments[1];
    sets := Filtered( arguments, IsList );
    if _NSE.LeavesToGAP( H ) or not ForAll( sets, IsPositionsList )
       or ForAll( GeneratorsOfGroup( H ), h -> OnSets( Set( sets[1] ), h ) = sets[1] ) then
      return CallFuncList( _NSE.builtIn.RepOpSetsPermGroup, arguments );
    fi;
    return _NSE.OfferSearch( "Stabilizer", H, sets, [ "set" ], _NSE.builtIn.RepOpSetsPermGroup, arguments );
  end,
);

_NSE.Rebind := function( functions )
  local name;
  for name in RecNames( functions ) do
    MakeReadWriteGlobal( name );
    UnbindGlobal( name );
    BindGlobal( name, functions.( name ) );
  od;
end;

InstallGlobalFunction( UseNormalizerSE, function( flag )
  if not ( IsIdenticalObj( flag, true ) or IsIdenticalObj( flag, false ) ) then
    ErrorNoReturn( "UseNormalizerSE: <flag> must be true or false" );
  elif flag then
    # A missing binary is reported here, not from deep inside the library.
    _NSE.Release( _NSE.Acquire() );
    # Until now, loading the package has left GAP's operations as they were.
    if not IsBound( _NSE.hasMethods ) then
      _NSE.InstallMethods();
      _NSE.hasMethods := true;
    fi;
    _NSE.Rebind( _NSE.replacements );
  elif _NSE.inUse then
    _NSE.Rebind( _NSE.builtIn );
  fi;
  _NSE.inUse := flag;
end );
