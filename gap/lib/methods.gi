# UseNormalizerSE: methods for GAP's own operations that ask the server.

_NSE.inUse := false;

# Whether a question inside H goes to the server. In a small group that it already knows, GAP
# is done before the server's answer has come back and been given a stabilizer chain.
_NSE.smallOrder := 1000;
_NSE.IsForServer := H -> _NSE.inUse and ValueOption( "NormalizerSE_BuiltIn" ) = fail
                         and not ( HasSize( H ) and Size( H ) <= _NSE.smallOrder );

# The server's result, or `fail` if GAP is to answer. No option is read: those in force were
# meant for other code. What is past the server's limits may still be within GAP's.
_NSE.Offer := function( name, op, H, groups )
  local question, reply;
  if not _NSE.IsForServer( H ) then
    return fail;
  fi;
  question := _NSE.PlainQuestion( name, H, groups );
  reply := _NSE.Reply( question, op );
  if not reply.ok and reply.error.code = "limit" then
    return fail;
  fi;
  return _NSE.Result( question, reply );
end;

_NSE.InstallMethods := function()
  local info;
  info := "for permutation groups, by normalizer-se";

  InstallMethod( NormalizerOp, info, IsIdenticalObj, [ IsPermGroup, IsPermGroup ], SUM_FLAGS, function( H, G )
    local result;
    result := _NSE.Offer( "Normalizer", "normalizer", H, [ G ] );
    if IsIdenticalObj( result, fail ) then
      TryNextMethod();
    fi;
    return _NSE.ReadSubgroup( H, result );
  end );

  InstallMethod( IsConjugate, info, [ IsPermGroup, IsPermGroup, IsPermGroup ], SUM_FLAGS, function( H, G, K )
    local result;
    result := _NSE.Offer( "IsConjugate", "conjugate", H, [ G, K ] );
    if IsIdenticalObj( result, fail ) then
      TryNextMethod();
    fi;
    return result.conjugate;
  end );

  InstallOtherMethod( RepresentativeActionOp, info, [ IsPermGroup, IsPermGroup, IsPermGroup, IsFunction ], SUM_FLAGS,
  function( H, G, K, action )
    local result;
    if not ( IsIdenticalObj( action, OnPoints ) or IsIdenticalObj( action, \^ ) ) then
      TryNextMethod();
    fi;
    result := _NSE.Offer( "RepresentativeAction", "conjugate", H, [ G, K ] );
    if IsIdenticalObj( result, fail ) then
      TryNextMethod();
    fi;
    return _NSE.ReadConjugator( result );
  end );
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
