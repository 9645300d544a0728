# GAP's own share of a call, under the option `timeout`.
#
# GAP's library looks at no clock, and to break into it could leave its caches half written. So the work
# runs in a forked copy of GAP, which is killed when the time has passed.

# The copy's work. It writes rec( value, libraries ) or rec( error ), and keeps its pid until it is killed.
_NSE.WorkAsCopy := function( Work, output )
  local said, outcome, file;
  said := "";
  MakeReadWriteGlobal( "ERROR_OUTPUT" );
  ASS_GVAR( "ERROR_OUTPUT", OutputTextString( said, true ) );
  SetPrintFormattingStatus( ERROR_OUTPUT, false );
  outcome := CALL_WITH_CATCH( Work, [] );
  file := IO_WrapFD( output, false, IO.DefaultBufSize );
  if outcome[1] then
    IO_Pickle( file, rec( value := outcome[2], libraries := Filtered( RecNames( _NSE.dataFolders ), IsPackageLoaded ) ) );
  else
    IO_Pickle( file, rec( error := ReplacedString( Chomp( said ), "Error, ", "" ) ) );
  fi;
  IO_Close( file );
  IO_kill( IO_getpid(), IO.SIGSTOP );
end;

# The value of `Call()`, a function of IO that takes over SIGCHLD, with the signal given back.
_NSE.KeepingSignals := function( Call )
  local hasTaken, value;
  hasTaken := IO_InstallSIGCHLDHandler();
  value := Call();
  if hasTaken then
    IO_RestoreSIGCHLDHandler();
  fi;
  return value;
end;

# Starts a copy that writes to the descriptor `output`, and gives its pid or `fail`. The copy tells the guard its pid.
_NSE.StartCopy := function( Work, output, guard )
  local pid;
  pid := _NSE.KeepingSignals( IO_fork );
  if pid = 0 then
    CALL_WITH_CATCH( function()
      BreakOnError := false;
      _NSE.cleanUps := [];
      _NSE.Queue( guard, Concatenation( String( IO_getpid() ), "\n" ) );
      _NSE.Write( guard );
      _NSE.Close( guard );
      _NSE.WorkAsCopy( Work, output );
    end, [] );
    IO_kill( IO_getpid(), IO.SIGKILL );
  fi;
  return pid;
end;

# All that comes through the descriptor `input`, or `fail` if that takes past the deadline.
_NSE.ReadUntil := function( input, deadline )
  local text;
  text := "";
  IO_fcntl( input, IO.F_SETFL, IO.O_NONBLOCK );
  while IO_read( input, text, Length( text ), 65536 ) <> 0 do
    if _NSE.Milliseconds() > deadline then
      return fail;
    fi;
    IO_select( [ input ], [], [], 0, 20000 );
  od;
  return text;
end;

# What a copy writes about `Work`, or `fail` at the deadline.
_NSE.AskCopy := function( Work, deadline )
  local pipe, pid, guard, text, outcome;
  # The guard's input ends when this GAP does, however that happens.
  guard := _NSE.Spawn( "trap '' INT HUP; read pid; read more; kill -9 $pid 2>/dev/null", [ "/bin/sh" ] );
  pipe := IO_pipe();
  pid := fail;
  text := _NSE.Finally( function()
    if pipe <> fail then
      pid := _NSE.StartCopy( Work, pipe.towrite, guard );
      IO_close( pipe.towrite );
    fi;
    if pid = fail then
      return IO_Pickle( rec( error := Concatenation( "cannot fork GAP for `timeout`: ", LastSystemError().message ) ) );
    fi;
    return _NSE.ReadUntil( pipe.toread, deadline );
  end, function()
    _NSE.Close( guard );
    if pipe <> fail then
      IO_close( pipe.toread );
    fi;
    if pid <> fail then
      _NSE.KeepingSignals( {} -> IO_WaitPid( pid, IO_kill( pid, IO.SIGKILL ) = true ) );
    fi;
  end );
  if text = fail then
    return fail;
  fi;
  outcome := IO_Unpickle( text );
  if not IsRecord( outcome ) then
    return rec( error := "the copy of GAP that works under `timeout` gave no answer; memory may have run out" );
  fi;
  return outcome;
end;

# Raises the error of a timeout, or gives `fail` as `_NSE.Result` does.
_NSE.TimeOut := question ->
  _NSE.Result( question, rec( ok := false, error := rec( code := "timeout", message := "the time limit passed" ) ) );

# The value of `Work()`, or `fail` as from `_NSE.Result`. That value is plain data, and all else that `Work` does may be lost.
_NSE.InTime := function( question, Work )
  local start, outcome;
  if question.deadline = fail then
    return Work();
  elif _NSE.Milliseconds() > question.deadline then
    return _NSE.TimeOut( question );
  elif _NSE.IsGuest() then
    # `IO_fork` would change the host's handling of signals for good.
    return Work();
  fi;
  start := _NSE.Milliseconds();
  outcome := _NSE.AskCopy( function() question.deadline := fail; return Work(); end, question.deadline );
  if outcome = fail then
    return _NSE.TimeOut( question );
  elif IsBound( outcome.error ) and PositionSublist( outcome.error, "user interrupt" ) <> fail then
    # Ctrl-C has reached the copy too, and the user has typed `return;`.
    return _NSE.InTime( question, Work );
  elif IsBound( outcome.error ) then
    _NSE.Refuse( question, ReplacedString( outcome.error, Concatenation( question.name, ": " ), "" ) );
  fi;
  # Or else each later copy would load them again. It takes less time than this copy took.
  if 2 * _NSE.Milliseconds() - start < question.deadline then
    _NSE.Undisturbed( function() Perform( outcome.libraries, _NSE.LoadLibrary ); return true; end );
  fi;
  return outcome.value;
end;
