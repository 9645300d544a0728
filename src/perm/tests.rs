use super::vector::Kernel;
use super::*;
use crate::testing::random_perm;

fn kernels_agree<const N: usize>() {
    let mut rng = fastrand::Rng::with_seed(1);
    for degree in (0..=N).flat_map(|degree| [degree; 4]) {
        let (mut left, mut right) = (identity_bytes::<N>(), identity_bytes::<N>());
        rng.shuffle(&mut left[..degree]);
        rng.shuffle(&mut right[..degree]);
        for kernel in Kernel::available() {
            let mut product = left;
            kernel.compose(&mut product, &right, degree);
            assert_eq!(product, left.map(|x| right[x as usize]), "{kernel:?} at degree {degree}");
        }
    }
}

#[test]
fn every_kernel_gives_the_scalar_product() {
    kernels_agree::<64>();
    kernels_agree::<256>();
    let mut rng = fastrand::Rng::with_seed(1);
    for degree in 257..1700 {
        let (mut left, mut right): (Vec<u16>, Vec<u16>) = (0..degree).map(|x| (x, x)).unzip();
        rng.shuffle(&mut left);
        rng.shuffle(&mut right);
        for kernel in Kernel::available() {
            let mut product = left.clone();
            kernel.compose_short(&mut product, &right);
            assert!(product.into_iter().eq(left.iter().map(|&x| right[x as usize])), "{kernel:?} at degree {degree}");
        }
    }
}

#[test]
fn group_laws_hold_at_every_width() {
    let mut rng = fastrand::Rng::with_seed(2);
    for degree in [0, 1, 5, 64, 65, 256, 257, 65536, 65537] {
        let (a, b) = (random_perm(degree, &mut rng), random_perm(degree, &mut rng));
        (&a * &b).for_each(|x, y| assert_eq!(y, b.image(a.image(x))));
        assert!((a.inverse() * &a).is_identity());
        assert_eq!(a.pow(3), &a * &a * &a);
        assert_eq!(a.commutator(&b), a.inverse() * &a.conjugate(&b));
        assert_eq!(Perm::from_moves(degree, a.moves()), a);
    }
}
