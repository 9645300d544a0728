# Inside M12, against its table of marks.
gap> tom := TableOfMarks( "M12" );;  M12 := UnderlyingGroup( tom );;
gap> groups := RepresentativesOfTable( tom );;
gap> copies := List( groups, G -> Disguised( G, Random( source, M12 ) ) );;
gap> fingerprints := List( groups, G -> FingerprintSE( M12, G ) );;
gap> Length( Set( fingerprints ) );
147
gap> List( copies, G -> FingerprintSE( Disguised( M12, Random( source, M12 ) ), G ) ) = fingerprints;
true
gap> List( copies, G -> Size( NormalizerSE( M12, G ) ) ) = List( LengthsTom( tom ), length -> Size( M12 ) / length );
true
gap> ConjugacyRepresentativesSE( M12, Concatenation( copies, groups ) ) = copies;
true

# Groups outside M12, and conjugates by elements outside it, against GAP.
gap> for G in groups{[ 2, 7 .. 147 ]} do
>   outside := Relabelled( G, 12 );
>   NormalizerSE( M12, outside : validate );
>   ConjugatorSE( M12, outside, Disguised( outside, Random( source, M12 ) ) : validate );
>   IntersectionSE( M12, outside : validate );
>   CentralizerSE( M12, G : validate );
> od;
