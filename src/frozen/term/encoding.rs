//! Objects as flat lists of numbers, which are quick to hash and to compare.

use super::Term;
use crate::control::spend;
use crate::perm::Perm;
use crate::{Group, Object, Permutation};

impl Term {
    /// Appends a code for the image under `labeling`. Two images have one code exactly if they are equal.
    pub(super) fn encode(&self, labeling: &Perm, code: &mut Vec<u32>) {
        spend(8);
        let (kind, members) = match self {
            Self::Point(point) => return code.extend([u32::from(b'x'), labeling.image(*point) as u32]),
            Self::Tuple(members) => (b't', members),
            Self::Set(members) => (b's', members),
            _ => return self.form(labeling).encode(code),
        };
        code.extend([u32::from(kind), members.len() as u32]);
        let start = code.len();
        if kind == b't' || members.iter().all(|member| matches!(member, Self::Point(_))) {
            members.iter().for_each(|member| member.encode(labeling, code));
            if kind == b's' {
                code[start..].as_chunks_mut::<2>().0.sort_unstable();
            }
        } else {
            let mut codes: Vec<Vec<u32>> = members.iter().map(|member| member.code(labeling)).collect();
            codes.sort_unstable();
            code.extend(codes.into_iter().flatten());
        }
    }

    pub fn code(&self, labeling: &Perm) -> Vec<u32> {
        let mut code = Vec::with_capacity(8);
        self.encode(labeling, &mut code);
        code
    }
}

impl Object {
    /// Appends a code for the object as it is written. Fingerprints are hashes of this.
    pub(crate) fn encode(&self, code: &mut Vec<u32>) {
        spend(4);
        code.push(u32::from(match self {
            Self::Point(_) => b'x',
            Self::Perm(_) => b'p',
            Self::Group(_) => b'g',
            Self::Coset(..) => b'c',
            Self::LabelingCoset(..) => b'l',
            Self::Tuple(_) => b't',
            Self::Set(_) => b's',
        }));
        match self {
            Self::Point(point) => code.push(*point as u32),
            Self::Perm(perm) => encode_permutation(perm, code),
            Self::Group(group) => encode_group(group, code),
            Self::Coset(group, rep) | Self::LabelingCoset(group, rep) => {
                encode_group(group, code);
                encode_permutation(rep, code);
            }
            Self::Tuple(members) | Self::Set(members) => {
                code.push(members.len() as u32);
                members.iter().for_each(|member| member.encode(code));
            }
        }
    }
}

fn encode_group(group: &Group, code: &mut Vec<u32>) {
    code.push(group.generators().len() as u32);
    group.generators().iter().for_each(|generator| encode_permutation(generator, code));
}

fn encode_permutation(perm: &Permutation, code: &mut Vec<u32>) {
    spend(perm.moves().len());
    code.push(perm.moves().len() as u32);
    code.extend(perm.moves().flat_map(|(point, image)| [point as u32, image as u32]));
}
