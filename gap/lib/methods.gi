# UseNormalizerSE: methods for GAP's own operations that ask the server.
#
# They read no option: those in force were meant for other code.

_NSE.inUse := false;

# In a group as small as this, GAP is done before a reply could come back and be given a stabilizer chain.
_NSE.smallOrder := 16;

_NSE.KnowsOrder := G -> HasSize( G ) or HasStabChainMutable( G );

# Where the elements of H carry a memory, so must those of the answer.
_NSE.LeavesToGAP := H -> not _NSE.inUse or ValueOption( "NormalizerSE_BuiltIn" ) <> fail
                         or ( _NSE.KnowsOrder( H ) and Size( H ) <= _NSE.smallOrder )
                         or not ForAll( GeneratorsOfGroup( H ), IsInternalRep );

# The server's result, or `fail` past its limits, where GAP may still succeed.
_NSE.Offer := function( name, op, H, groups )
  local question, reply;
  question := _NSE.PlainQuestion( name, H, groups );
  reply := _NSE.Reply( question, op );
  if not reply.ok and reply.error.code = "limit" then
    return fail;
  fi;
  return _NSE.Result( question, reply );
end;

_NSE.OfferConjugacy := function( name, H, G, K )
  if _NSE.LeavesToGAP( H ) then
    return fail;
  elif _NSE.KnowsOrder( G ) and _NSE.KnowsOrder( K ) and Size( G ) <> Size( K ) then
    return rec( conjugate := false );
  fi;
  return _NSE.Offer( name, "conjugate", H, [ G, K ] );
end;

# Unlike `IsNormal`, this never asks for a stabilizer chain of H.
_NSE.Normalizes := { H, G } -> ForAll( GeneratorsOfGroup( H ), h -> ForAll( GeneratorsOfGroup( G ), g -> g ^ h in G ) );

_NSE.NormalizerMethod := function( H, G )
  local result;
  if _NSE.LeavesToGAP( H ) then
    TryNextMethod();
  elif HasStabChainMutable( G ) and _NSE.Normalizes( H, G ) then
    # That took a few sifts, and the answer keeps all that GAP knows of H.
    return H;
  fi;
  result := _NSE.Offer( "Normalizer", "normalizer", H, [ G ] );
  if IsIdenticalObj( result, fail ) then
    TryNextMethod();
  fi;
  return _NSE.ReadSubgroup( H, result );
end;

_NSE.IsConjugateMethod := function( H, G, K )
  local result;
  result := _NSE.OfferConjugacy( "IsConjugate", H, G, K );
  if IsIdenticalObj( result, fail ) then
    TryNextMethod();
  fi;
  return result.conjugate;
end;

_NSE.RepresentativeActionMethod := function( H, G, K, action )
  local result;
  if not ( IsIdenticalObj( action, OnPoints ) or IsIdenticalObj( action, \^ ) ) then
    TryNextMethod();
  fi;
  result := _NSE.OfferConjugacy( "RepresentativeAction", H, G, K );
  if IsIdenticalObj( result, fail ) then
    TryNextMethod();
  fi;
  return _NSE.ReadConjugator( result );
end;

_NSE.InstallMethods := function()
  local info;
  info := "for permutation groups, by normalizer-se";
  InstallMethod( NormalizerOp, info, [ IsPermGroup, IsPermGroup ], SUM_FLAGS, _NSE.NormalizerMethod );
  InstallMethod( IsConjugate, info, [ IsPermGroup, IsPermGroup, IsPermGroup ], SUM_FLAGS, _NSE.IsConjugateMethod );
  InstallOtherMethod( RepresentativeActionOp, info, [ IsPermGroup, IsPermGroup, IsPermGroup, IsFunction ], SUM_FLAGS,
                      _NSE.RepresentativeActionMethod );
end;

InstallGlobalFunction( UseNormalizerSE, function( flag )
  if not ( IsIdenticalObj( flag, true ) or IsIdenticalObj( flag, false ) ) then
    ErrorNoReturn( "UseNormalizerSE: <flag> must be true or false" );
  fi;
  if flag then
    # A missing binary is reported here, not from deep inside the library.
    _NSE.Release( _NSE.Acquire() );
    # Until now, loading the package has left GAP's operations as they were.
    if not IsBound( _NSE.hasMethods ) then
      _NSE.InstallMethods();
      _NSE.hasMethods := true;
    fi;
  fi;
  _NSE.inUse := flag;
end );
