# What a call leaves behind when an error or an interrupt ends it.

# Whether GAP is a library in another program, such as Sage.
_NSE.IsGuest := function()
  local program;
  program := Concatenation( "/", GAPInfo.SystemCommandLine[1] );
  program := program{[ Last( Positions( program, '/' ) ) + 1 .. Length( program ) ]};
  return GAPInfo.CommandLineOptions.norepl and not StartsWith( program, "gap" );
end;

# What is still to be done, innermost last, as rec( breakLevel, CleanUp ).
_NSE.cleanUps := [];

_NSE.CleanUpTo := function( count )
  while Length( _NSE.cleanUps ) > count do
    Remove( _NSE.cleanUps ).CleanUp();
  od;
end;

# The value of `Work()`. `CleanUp()` follows it, also after an error or an interrupt that is not resumed.
_NSE.Finally := function( Work, CleanUp )
  local count, depth, outcome;
  count := Length( _NSE.cleanUps );
  depth := Length( OptionsStack );
  Add( _NSE.cleanUps, rec( breakLevel := ErrorLevel, CleanUp := CleanUp ) );
  # Without break loops, GAP 4.12 does not call `OnQuit`. A host would take an error that is passed on for a second one.
  if BreakOnError or _NSE.IsGuest() then
    outcome := [ true, Work() ];
  else
    outcome := CALL_WITH_CATCH( Work, [] );
  fi;
  _NSE.CleanUpTo( count );
  if outcome[1] then
    return outcome[2];
  fi;
  while Length( OptionsStack ) > depth do
    PopOptions();
  od;
  JUMP_TO_CATCH( outcome[2] );
end;

# Leaving a break loop abandons the call that it suspended, so all work on it must end.
# GAP has no hook for that but this function, which the SCSCP package wraps in the same way.
_NSE.OnQuit := OnQuit;
MakeReadWriteGlobal( "OnQuit" );
OnQuit := function()
  if _NSE.server <> fail and IsBound( _NSE.server.breakLevel ) and ErrorLevel <= _NSE.server.breakLevel then
    _NSE.Stop();
  fi;
  _NSE.CleanUpTo( Number( _NSE.cleanUps, entry -> entry.breakLevel < ErrorLevel ) );
  _NSE.OnQuit();
end;
MakeReadOnlyGlobal( "OnQuit" );
