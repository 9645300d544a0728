# Intersections of groups and of right cosets.

# An element x sends the labeling coset Kc to x^-1 Kc. So it keeps K exactly if it lies in K, and
# sends Kc to K^c exactly if it lies in Kc. The objects of these questions are pairs [ K, c ].
_NSE.WriteLabelingCosetSubject := function( text, question, pair, keys )
  Append( text, keys.object );
  _NSE.WriteCoset( text, question, "labeling_coset", pair[1], pair[2] );
end;

# G, its parent, and so on.
_NSE.Ancestors := function( G )
  local ancestors;
  ancestors := [ G ];
  while HasParent( G ) and not IsIdenticalObj( Parent( G ), G ) do
    G := Parent( G );
    Add( ancestors, G );
  od;
  return ancestors;
end;

_NSE.AskPointwiseStabilizer := function( question, H, points, Ask )
  Unbind( question.Write );
  question.within := H;
  question.objects := [ points ];
  question.layers := [ "tuple" ];
  return Ask( question, "normalizer" );
end;

# In a lower degree, the server proves a group sooner than it is asked one more question.
_NSE.leastDegreeToProbe := 200;

# Points whose pointwise stabilizer in H is its subgroup G, if the orders show that cheaply. Otherwise `fail`.
_NSE.DefiningPoints := function( question, H, G, Ask )
  local fixed, generator, chain, point, result;
  if not ( HasStabChainMutable( H ) and _NSE.KnowsOrder( G ) ) or IsTrivial( H ) then
    return fail;
  fi;
  fixed := MovedPoints( H );
  for generator in GeneratorsOfGroup( G ) do
    fixed := fixed{ Positions( OnTuples( fixed, generator ) - fixed, 0 ) };
  od;
  chain := StabChainMutable( H );
  if Size( G ) * Length( chain.orbit ) = Size( H ) then
    point := First( fixed, point -> IsBound( chain.translabels[point] ) );
    if point <> fail then
      return [ point ];
    fi;
  fi;
  if fixed = [] or NrMovedPoints( H ) < _NSE.leastDegreeToProbe or not IsBound( H!.nameSE ) then
    return fail;
  fi;
  result := _NSE.AskPointwiseStabilizer( question, H, fixed, Ask );
  if IsIdenticalObj( result, fail ) or _NSE.ReadOrder( result.order ) <> Size( G ) then
    return fail;
  fi;
  return fixed;
end;

# The server's result for the intersection of two groups.
_NSE.AskMeet := function( question, G, K, Ask )
  local above, H, first, second;
  # GAP's stabilizers of points have dozens of generators, which take longer to send than GAP takes to intersect them.
  above := _NSE.Ancestors( K );
  H := First( _NSE.Ancestors( G ), A -> ForAny( above, B -> IsIdenticalObj( A, B ) ) );
  if not IsIdenticalObj( H, fail ) then
    first := _NSE.DefiningPoints( question, H, G, Ask );
    if first <> fail then
      second := _NSE.DefiningPoints( question, H, K, Ask );
      if second <> fail then
        return _NSE.AskPointwiseStabilizer( question, H, Concatenation( first, second ), Ask );
      fi;
    fi;
  fi;
  question.Write := _NSE.WriteLabelingCosetSubject;
  question.within := G;
  question.objects := [ [ K, () ] ];
  return Ask( question, "normalizer" );
end;

# The intersection of two groups. It is `fail` where `Ask( question, op )` gives that.
_NSE.MeetGroups := function( question, G, K, Ask )
  local result, meet;
  result := _NSE.AskMeet( question, G, K, Ask );
  if IsIdenticalObj( result, fail ) then
    return fail;
  fi;
  meet := _NSE.ReadSubgroup( G, result );
  if not IsIdenticalObj( meet, G ) and _NSE.KnowsOrder( K ) and Size( K ) = Size( meet ) then
    return K;
  elif _NSE.TestsQuickly( K ) then
    _NSE.Define( meet, G, K, [], _NSE.LiesInGroup );
  fi;
  return meet;
end;

# The intersection of the cosets Gf and Kh: a coset, [], or `fail` as above.
_NSE.MeetCosets := function( question, Gf, Kh, Ask )
  local K, c, result, x, meet;
  K := ActingDomain( Kh );
  c := Representative( Kh ) / Representative( Gf );
  x := ();
  if c <> () then
    question.Write := _NSE.WriteLabelingCosetSubject;
    question.within := ActingDomain( Gf );
    question.objects := [ [ K, c ], [ Group( OnTuples( GeneratorsOfGroup( K ), c ), () ), () ] ];
    result := Ask( question, "conjugate" );
    if IsIdenticalObj( result, fail ) then
      return fail;
    elif not result.conjugate then
      return [];
    fi;
    x := _NSE.ReadConjugator( result );
  fi;
  meet := _NSE.MeetGroups( question, ActingDomain( Gf ), K, Ask );
  if IsIdenticalObj( meet, fail ) then
    return fail;
  fi;
  return RightCoset( meet, x * Representative( Gf ) );
end;

_NSE.Install( "IntersectionSE", _NSE.commonOptions, function( question )
  local parts, operands, Meet, meet, i;
  parts := question.objects;
  if Length( parts ) = 1 and IsDenseList( parts[1] ) then
    parts := parts[1];
  fi;
  if Length( parts ) = 0 or not ForAll( parts, _NSE.IsGroupOrCoset ) then
    _NSE.Refuse( question, "the arguments must be permutation groups or right cosets of them, or one list of these" );
  elif ForAll( parts, IsPermGroup ) then
    operands := parts;
    Meet := _NSE.MeetGroups;
  else
    operands := List( parts, _NSE.AsCoset );
    Meet := _NSE.MeetCosets;
  fi;
  meet := operands[1];
  for i in [ 2 .. Length( operands ) ] do
    meet := Meet( question, meet, operands[i], _NSE.Ask );
    if IsIdenticalObj( meet, fail ) then
      return fail;
    elif IsList( meet ) then
      break;
    fi;
  od;
  if question.validate then
    _NSE.ValidateIntersection( question, parts, meet );
  fi;
  return meet;
end );
