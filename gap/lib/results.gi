# The server's groups as GAP's.
#
# They come without a stabilizer chain, and GAP can take far longer to build one than the server took.
# So a stabilizer keeps its definition, rec( within, objects, layers, Keeps ), and tests membership by
# that: x must lie in H and keep the object.

_NSE.HasDefinition := NewFilter( "HasDefinitionSE" );

_NSE.KnowsOrder := G -> HasSize( G ) or HasStabChainMutable( G );

# Setting a group's attributes one by one changes its type for each, and takes as long as a small answer
# does. So a group with several generators is made in one step, and GAP deduces more when asked.
_NSE.GroupType := filter -> NewType( CollectionsFamily( PermutationsFamily ),
  filter and IsGroup and IsAttributeStoringRep and IsFinite and IsNonTrivial and IsFinitelyGeneratedGroup
  and HasIsEmpty and HasSize and HasGeneratorsOfMagmaWithInverses );

_NSE.groupTypes := rec( plain := _NSE.GroupType( IsGroup ), withParent := _NSE.GroupType( HasParentAttr ) );

# The group of a known order with these generators, as a subgroup of H unless that is `fail`.
_NSE.Subgroup := function( H, generators, order )
  local group;
  # Much follows from being cyclic, or from lying in a solvable group.
  if Length( generators ) < 2 or ( HasIsSolvableGroup( H ) and IsSolvableGroup( H ) ) then
    group := GroupWithGenerators( generators, () );
    SetSize( group, order );
    if not IsIdenticalObj( H, fail ) then
      SetParent( group, H );
    fi;
    return group;
  fi;
  group := rec( GeneratorsOfMagmaWithInverses := MakeImmutable( generators ), Size := order );
  if IsIdenticalObj( H, fail ) then
    SET_TYPE_COMOBJ( group, _NSE.groupTypes.plain );
  else
    group.ParentAttr := H;
    SET_TYPE_COMOBJ( group, _NSE.groupTypes.withParent );
  fi;
  return group;
end;

# A reply's `generators` and `order`, as a subgroup of H unless that is `fail`. All of H is H itself,
# and the server shows it by giving H's own generators.
_NSE.ReadSubgroup := function( H, result )
  local order, isGiven, generators, text;
  order := _NSE.ReadOrder( result.order );
  isGiven := not IsIdenticalObj( H, fail );
  if isGiven and _NSE.KnowsOrder( H ) and Size( H ) = order then
    return H;
  fi;
  generators := [];
  for text in result.generators do
    Add( generators, _NSE.ReadPerm( text ) );
  od;
  if isGiven and not HasSize( H ) and ForAll( GeneratorsOfGroup( H ), h -> h in generators or IsOne( h ) ) then
    SetSize( H, order );
    return H;
  fi;
  return _NSE.Subgroup( H, generators, order );
end;

_NSE.KeepsObject := function( definition, x )
  if not IsBound( definition.term ) then
    definition.term := _NSE.Term( definition.layers, definition.object, () );
  fi;
  return _NSE.OnTerms( definition.term, x ) = definition.term;
end;

_NSE.KeepsGroup := { definition, x } ->
  ForAll( GeneratorsOfGroup( definition.object ), g -> g ^ x in definition.object );

_NSE.LiesInGroup := { definition, x } -> x in definition.object;

# A test may call those of other results, once for each generator. This bounds how deep that goes.
_NSE.maximalNesting := 2;

_NSE.Nesting := function( G )
  if _NSE.HasDefinition( G ) then
    return G!.definitionSE.nesting;
  fi;
  return 0;
end;

# Gives a result its definition: the x in H, or in the symmetric group, for which `Keeps` holds.
_NSE.Define := function( group, H, object, layers, Keeps )
  local nesting;
  nesting := 1 + Maximum( _NSE.Nesting( H ), _NSE.Nesting( object ) );
  if nesting <= _NSE.maximalNesting and not IsIdenticalObj( group, H ) then
    group!.definitionSE := rec( within := H, object := Immutable( object ), layers := layers, Keeps := Keeps,
                                nesting := nesting, tests := 0 );
    SetFilterObj( group, _NSE.HasDefinition );
  fi;
end;

# The stabilizer in a reply to the question.
_NSE.ReadStabilizer := function( question, result )
  local group, object;
  group := _NSE.ReadSubgroup( question.within, result );
  object := question.objects[1];
  if IsPermGroup( object ) then
    _NSE.Define( group, question.within, object, [], _NSE.KeepsGroup );
  elif not ( IsBound( question.holdsGroups ) or IsRightCoset( object ) ) then
    _NSE.Define( group, question.within, object, question.layers, _NSE.KeepsObject );
  fi;
  return group;
end;

_NSE.TestsQuickly := G -> HasStabChainMutable( G ) or _NSE.HasDefinition( G )
                          or ( HasIsNaturalSymmetricGroup( G ) and IsNaturalSymmetricGroup( G ) )
                          or ( HasIsNaturalAlternatingGroup( G ) and IsNaturalAlternatingGroup( G ) );

InstallMethod( \in, "for a stabilizer from normalizer-se", IsElmsColls,
  [ IsPerm and IsInternalRep, IsPermGroup and _NSE.HasDefinition ], SUM_FLAGS,
function( x, group )
  local definition, H;
  definition := group!.definitionSE;
  H := definition.within;
  definition.tests := definition.tests + 1;
  # A chain tests sooner, and costs about this many tests. One for H would cost more than the group's own.
  if HasStabChainMutable( group ) or definition.tests > Log2Int( Size( group ) ) ^ 2
     or not ( IsIdenticalObj( H, fail ) or _NSE.TestsQuickly( H ) ) then
    ResetFilterObj( group, _NSE.HasDefinition );
    Unbind( group!.definitionSE );
    return x in group;
  elif not IsIdenticalObj( H, fail ) then
    return definition.Keeps( definition, x ) and x in H;
  elif not IsBound( definition.degree ) then
    definition.degree := _NSE.LargestPoint( definition.object );
  fi;
  return LargestMovedPoint( x ) <= definition.degree and definition.Keeps( definition, x );
end );
