# Objects in one normal form, in which GAP can compare, sort and move them whatever kinds they mix.
#
# The term of a point or a permutation is itself. Any other is a list that starts with the number of its kind:
# [ kind, map ], [ kind, terms of the members ], or [ kind, group, representative ]. Terms of one kind are in GAP's order.

_NSE.kinds := rec( transformation := 1, partialPerm := 2, set := 3, tuple := 4, coset := 5, labeling_coset := 6 );

# The term of the image under x. Only such a term has its sets sorted and its representatives canonical.
_NSE.OnTerms := function( term, x )
  local G;
  if not IsList( term ) then
    return term ^ x;
  elif term[1] = _NSE.kinds.set then
    return [ term[1], Set( term[2], member -> _NSE.OnTerms( member, x ) ) ];
  elif term[1] = _NSE.kinds.tuple then
    return [ term[1], List( term[2], member -> _NSE.OnTerms( member, x ) ) ];
  elif Length( term ) = 2 then
    return [ term[1], term[2] ^ x ];
  fi;
  G := term[2];
  if not IsOne( x ) then
    G := G ^ x;
  fi;
  if IsOne( term[3] ) and ( term[1] = _NSE.kinds.coset or IsOne( x ) ) then
    return [ term[1], G, () ];
  elif term[1] = _NSE.kinds.coset then
    return [ term[1], G, CanonicalRightCosetElement( G, term[3] ^ x ) ];
  fi;
  return [ term[1], G, CanonicalRightCosetElement( G, LeftQuotient( x, term[3] ) ) ];
end;

# The term of the image under x of an object that `_NSE.WriteObject` takes.
_NSE.Term := function( layers, object, x )
  local Unsorted;
  Unsorted := function( part, depth )
    local kind;
    if IsInt( part ) or IsPerm( part ) then
      return part;
    elif IsTransformation( part ) then
      return [ _NSE.kinds.transformation, part ];
    elif IsPartialPerm( part ) then
      return [ _NSE.kinds.partialPerm, part ];
    elif IsPermGroup( part ) then
      return [ _NSE.kinds.coset, part, () ];
    elif _NSE.IsCoset( part ) then
      return [ _NSE.kinds.coset, ActingDomain( part ), Representative( part ) ];
    elif IsList( part ) then
      kind := layers[depth];
    else
      kind := RecNames( part )[1];
      part := part.( kind );
    fi;
    if kind = "labeling_coset" then
      return [ _NSE.kinds.( kind ), ActingDomain( _NSE.AsCoset( part ) ), Representative( _NSE.AsCoset( part ) ) ];
    fi;
    return [ _NSE.kinds.( kind ), List( part, member -> Unsorted( member, depth + 1 ) ) ];
  end;
  return _NSE.OnTerms( Unsorted( object, 1 ), x );
end;

# The object of a term. It has records only where the layers do not say what a list is.
_NSE.ObjectOfTerm := function( layers, term )
  local Object;
  Object := function( term, depth )
    local kind, members, object;
    if not IsList( term ) then
      return term;
    elif term[1] = _NSE.kinds.labeling_coset then
      return rec( labeling_coset := RightCoset( term[2], term[3] ) );
    elif term[1] = _NSE.kinds.coset and not IsOne( term[3] ) then
      return RightCoset( term[2], term[3] );
    elif not IsList( term[2] ) then
      return term[2];
    fi;
    kind := First( [ "set", "tuple" ], kind -> _NSE.kinds.( kind ) = term[1] );
    members := List( term[2], member -> Object( member, depth + 1 ) );
    if IsBound( layers[depth] ) and layers[depth] = kind then
      return members;
    fi;
    object := rec();
    object.( kind ) := members;
    return object;
  end;
  return Object( term, 1 );
end;

# The image of an object under x. GAP's actions demand sorted sets, which the package does not.
_NSE.Image := { layers, object, x } -> _NSE.ObjectOfTerm( layers, _NSE.Term( layers, object, x ) );

# The term of a form in a reply, with its representatives as they came.
_NSE.ReadTerm := function( form )
  local kind;
  if IsInt( form ) then
    return form;
  elif IsList( form ) then
    return [ _NSE.kinds.coset, _NSE.ReadGroup( form ), () ];
  fi;
  kind := RecNames( form )[1];
  form := form.( kind );
  if kind = "perm" then
    return _NSE.ReadPerm( form );
  elif kind = "group" then
    return _NSE.ReadTerm( form );
  elif kind = "set" then
    return [ _NSE.kinds.set, Set( form, _NSE.ReadTerm ) ];
  elif kind = "tuple" then
    return [ _NSE.kinds.tuple, List( form, _NSE.ReadTerm ) ];
  fi;
  return [ _NSE.kinds.( kind ), _NSE.ReadGroup( form.group ), _NSE.ReadPerm( form.rep ) ];
end;

_NSE.ReadObject := { layers, form } -> _NSE.ObjectOfTerm( layers, _NSE.ReadTerm( form ) );
