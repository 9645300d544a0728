# Bad arguments get an error that names the cause, and the next call works.
gap> G := Group( (1,2,3,4) );;
gap> NormalizerSE();
Error, usage: NormalizerSE( [<H>, ]<G> )
gap> NormalizerSE( CyclicGroup( 4 ) );
Error, NormalizerSE: <G> must be a permutation group, a right coset of one, or a permutation
gap> NormalizerSE( 4, G );
Error, NormalizerSE: <H> must be a permutation group in NormalizerSE( [<H>, ]<G> )
gap> IsConjugateSE( G, (1,2) );
Error, IsConjugateSE: <X> and <Y> must be of one kind, such as two permutation groups or two permutations
gap> CentralizerSE( G, 1 );
Error, CentralizerSE: <X> must be a permutation, a permutation group, a transformation or a partial permutation
gap> IntersectionSE( G, [ 1, 2 ] );
Error, IntersectionSE: the arguments must be permutation groups or right cosets of them, or one list of these
gap> ConjugacyRepresentativesSE( G );
Error, ConjugacyRepresentativesSE: <list> must be a list without holes
gap> ConjugacyRepresentativesSE( [ G, [ 1 ] ] );
Error, ConjugacyRepresentativesSE: <list>[2] is a list, so it needs an action such as OnSets or OnTuples
gap> UseNormalizerSE( fail );
Error, UseNormalizerSE: <flag> must be true or false

# Actions.
gap> StabilizerSE( G, (1,2), OnRight );
Error, StabilizerSE: the action is not supported; those that are: OnPoints, OnPairs, OnTuples, OnSets, OnSetsSets, OnSetsDisjointSets, OnSetsTuples, OnTuplesSets, OnTuplesTuples and Permuted
gap> FingerprintSE( G, [ 1, 2 ] );
Error, FingerprintSE: <X> is a list, so it needs an action such as OnSets or OnTuples
gap> StabilizerSE( G, [ 1, 2, 3 ], OnPairs );
Error, StabilizerSE: <X> must be a pair for OnPairs
gap> StabilizerSE( G, [ [ 1, 2 ], [ 3, 0 ] ], OnSetsSets );
Error, StabilizerSE: <X>[2][2] must be a point, a permutation, a permutation group, a right coset, a transformation, a partial permutation, or a record with one of set, tuple and labeling_coset
gap> CanonicalImageSE( G, 3, OnSetsTuples );
Error, CanonicalImageSE: <X> must be a list without holes
gap> StabilizerSE( G, rec( tuple := [ G, [ 1, 2 ] ] ) );
Error, StabilizerSE: <X>.tuple[2] must be written rec( set := ... ) or rec( tuple := ... ), as the action does not say which it is
gap> StabilizerSE( G, [ Transformation( [ 1, 1 ] ), [ [ 3, 4 ] ] ], OnSetsSets );
Error, StabilizerSE: <X>[2][1] must be written rec( set := ... ) or rec( tuple := ... ), as the action does not say which it is
gap> StabilizerSE( G, [ Transformation( [ 1, 1 ] ), [ rec( tuple := [ 3, 4 ] ) ] ], OnSetsSets );
Error, StabilizerSE: beside transformations or partial permutations, only the action may say what is a set or a tuple
gap> StabilizerSE( G, [ 1,, 3 ], OnTuples );
Error, StabilizerSE: <X> must be a list without holes
gap> ConjugatorSE( G, [ 1, 2 ], [ 1, 0 ], OnSets );
Error, ConjugatorSE: <Y>[2] must be a point, a permutation, a permutation group, a right coset, a transformation, a partial permutation, or a record with one of set, tuple and labeling_coset
gap> StabilizerSE( G, 1, Permuted );
Error, StabilizerSE: Permuted acts on lists
gap> FingerprintSE( G, [ 1., 2., 1. ], Permuted );
Error, FingerprintSE: under Permuted, a fingerprint needs values that are exact numbers, booleans, characters, elements of small finite fields, permutations, or lists of these; compare canonical images instead
