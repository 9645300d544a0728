# A server's process: finding the binary, starting it, lines through its pipes, ending it.

_NSE.advice := "run `cargo install --locked --path .` in the normalizer-se sources and then \
`normalizer-se install-gap`, or set NORMALIZER_SE to the binary's path";

_NSE.IsProgram := path -> IsExecutableFile( path ) = true and IsDirectoryPath( path ) <> true;

_NSE.FindBinary := function()
  local environment, root, paths, path;
  environment := IO_Environment();
  if IsBound( environment.NORMALIZER_SE ) and environment.NORMALIZER_SE <> "" then
    if not _NSE.IsProgram( environment.NORMALIZER_SE ) then
      ErrorNoReturn( "NormalizerSE: NORMALIZER_SE names ", environment.NORMALIZER_SE,
                     ", which is not a program: ", _NSE.advice );
    fi;
    return environment.NORMALIZER_SE;
  fi;
  root := DirectoriesPackageLibrary( "NormalizerSE", "" )[1];
  paths := [];
  if IsReadableFile( Filename( root, "binary-path" ) ) then
    Add( paths, Chomp( StringFile( Filename( root, "binary-path" ) ) ) );
  fi;
  Add( paths, Filename( root, "../target/release/normalizer-se" ) );
  Append( paths, List( DirectoriesSystemPrograms(), folder -> Filename( folder, "normalizer-se" ) ) );
  path := First( paths, _NSE.IsProgram );
  if path = fail then
    ErrorNoReturn( "NormalizerSE: the normalizer-se binary was not found: ", _NSE.advice );
  fi;
  return path;
end;

_NSE.Spawn := function( path )
  local requests, replies, pid, descriptor;
  requests := IO_pipe();
  replies := IO_pipe();
  pid := fail;
  if requests <> fail and replies <> fail then
    pid := IO_fork();
  fi;
  if pid = fail then
    ErrorNoReturn( "NormalizerSE: cannot start ", path, ": ", LastSystemError().message );
  elif pid = 0 then
    IO_dup2( requests.toread, 0 );
    IO_dup2( replies.towrite, 1 );
    IO_CloseAllFDs( [ 0, 1, 2 ] );
    Perform( Difference( [ requests.toread, requests.towrite, replies.toread, replies.towrite ], [ 0, 1 ] ), IO_close );
    # A terminal sends Ctrl-C to the server too. It must go on, for `return;` to lose no work.
    IO_execv( "/bin/sh", [ "-c", "trap '' INT; exec \"$0\" serve", path ] );
    IO_exit( 127 );
  fi;
  IO_IgnorePid( pid );
  IO_close( requests.toread );
  IO_close( replies.towrite );
  for descriptor in [ requests.towrite, replies.toread ] do
    IO_fcntl( descriptor, IO.F_SETFL, IO.O_NONBLOCK );
    IO_fcntl( descriptor, IO.F_SETFD, 1 );  # FD_CLOEXEC
  od;
  return rec(
    path := path, pid := pid, owner := IO_getpid(),
    input := requests.towrite, output := replies.toread,
    outgoing := "", written := 0, incoming := "", chunk := "", ended := false );
end;

# Ends the process, unless it belongs to the GAP that this one was forked from.
_NSE.Close := function( process )
  local input, output, count;
  input := process.input;
  output := process.output;
  if input = fail then
    return;
  fi;
  # A suspended call may resume after these descriptors have been given to other files.
  process.input := fail;
  process.output := fail;
  process.ended := true;
  if process.owner = IO_getpid() then
    # Only while the pipe has a writer is the pid sure not to have passed to another process.
    count := IO_read( output, "", 0, 2^20 );
    if count <> 0 then
      IO_kill( process.pid, IO.SIGKILL );
    fi;
  fi;
  IO_close( input );
  IO_close( output );
end;

_NSE.HasWrittenAll := process -> process.written = Length( process.outgoing );

_NSE.Queue := function( process, text )
  process.outgoing := text;
  process.written := 0;
end;

# Writes as much of the queued text as the pipe takes. A broken pipe shows when reading.
_NSE.Write := function( process )
  local count;
  if not _NSE.HasWrittenAll( process ) then
    count := IO_write( process.input, process.outgoing, process.written,
                       Length( process.outgoing ) - process.written );
    if count <> fail then
      process.written := process.written + count;
    fi;
  fi;
end;

# Waits until a pipe is ready, or for 50 ms: GAP notices Ctrl-C only between system calls.
_NSE.Wait := function( process )
  if _NSE.HasWrittenAll( process ) then
    IO_select( [ process.output ], [], [], 0, 50000 );
  else
    IO_select( [ process.output ], [ process.input ], [], 0, 50000 );
  fi;
end;

# The lines that have been completed since the last call, each with its newline.
_NSE.ReadLines := function( process )
  local count, text, lines, first, last;
  count := IO_read( process.output, process.chunk, 0, 65536 );
  if count = fail then
    return [];
  elif count = 0 then
    process.ended := true;
    return [];
  fi;
  last := Length( process.incoming );
  text := process.chunk{[ 1 .. count ]};
  if last > 0 then
    Append( process.incoming, text );
    text := process.incoming;
  elif Position( text, '\n' ) = count then
    return [ text ];
  fi;
  process.incoming := text;
  lines := [];
  first := 1;
  last := Position( text, '\n', last );
  while last <> fail do
    Add( lines, text{[ first .. last ]} );
    first := last + 1;
    last := Position( text, '\n', last );
  od;
  if first > 1 then
    process.incoming := text{[ first .. Length( text ) ]};
  fi;
  return lines;
end;
