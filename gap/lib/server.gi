# The session's one server, and the conversation that keeps each reply with its request.
#
# Replies come in request order. A server whose conversation was left unfinished, by Ctrl-C or by
# an error, is ended and never read again. So no call can see a stale reply or half a line.

_NSE.Stop := function()
  if _NSE.server <> fail then
    _NSE.Close( _NSE.server );
    _NSE.server := fail;
  fi;
end;

# The server, marked as in conversation until `_NSE.Release`.
_NSE.Acquire := function()
  local server;
  server := _NSE.server;
  if server <> fail and not IsBound( server.breakLevel ) and server.owner = IO_getpid()
     and server.preferences = _NSE.Preferences() and _NSE.ReadLines( server ) = [] and not server.ended then
    server.breakLevel := ErrorLevel;
    return server;
  fi;
  _NSE.Stop();
  return _NSE.Start();
end;

_NSE.Release := function( server )
  Unbind( server.breakLevel );
end;

# Sends the lines `request( 1 )`, ..., `request( count )` and calls `receive( i, reply )` in that
# order. It reads while it writes, so neither pipe can fill and block. `receive` returns whether to go on.
_NSE.Converse := function( count, request, receive )
  local server, sent, answered, diedAt, reportedAt, text, line, reply;
  server := _NSE.Acquire();
  sent := 0;
  answered := 0;
  diedAt := [];
  reportedAt := _NSE.Milliseconds();
  while answered < count do
    if sent < count and _NSE.HasWrittenAll( server ) then
      text := "";
      repeat
        sent := sent + 1;
        line := request( sent );
        Info( InfoNormalizerSE, 3, "> ", Chomp( line ) );
        Append( text, line );
      until sent = count or Length( text ) > 16384;
      _NSE.Queue( server, text );
    fi;
    _NSE.Write( server );
    if sent = count or not _NSE.HasWrittenAll( server ) then
      _NSE.Wait( server );
    fi;
    for line in _NSE.ReadLines( server ) do
      Info( InfoNormalizerSE, 3, "< ", Chomp( line ) );
      reply := _NSE.ReadRecord( line );
      if IsIdenticalObj( reply, fail ) then
        _NSE.Stop();
        ErrorNoReturn( "NormalizerSE: cannot read the reply ", line{[ 1 .. Minimum( 60, Length( line ) - 1 ) ]} );
      elif IsBound( reply.event ) then
        Info( InfoNormalizerSE, 1, "working for ", reply.elapsed_ms, " ms: ",
              reply.search_nodes, " search nodes, ", reply.halving_calls, " halving calls" );
      else
        answered := answered + 1;
        if not receive( answered, reply ) then
          _NSE.Stop();
          return;
        fi;
      fi;
    od;
    if count > 1 and _NSE.Milliseconds() > reportedAt + 1000 then
      Info( InfoNormalizerSE, 1, answered, " of ", count, " done" );
      reportedAt := _NSE.Milliseconds();
    fi;
    if server.ended and answered < count then
      # A server that died gets a successor, but a request that kills each one must not go round for ever.
      # One that a call from a break loop has closed did not die.
      if server.input <> fail then
        if answered in diedAt then
          _NSE.Stop();
          ErrorNoReturn( "NormalizerSE: the server died twice on this request; it may have run out of memory" );
        fi;
        Add( diedAt, answered );
      fi;
      Info( InfoNormalizerSE, 1, "the server has gone; starting another" );
      server := _NSE.Acquire();
      sent := answered;
    fi;
  od;
  _NSE.Release( server );
end;

# In a restored workspace the descriptors and the pid mean nothing.
CallAndInstallPostRestore( function()
  _NSE.server := fail;
end );

InstallAtExit( _NSE.Stop );
