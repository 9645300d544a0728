//! Fingerprints: the SHA-256 hash of a form, written so that different forms give different bytes.

use std::fmt::Write;

use sha2::{Digest, Sha256};

use super::{Ambient, Method};
use crate::control::spend;
use crate::{Group, Object, Permutation};

pub(super) fn of(method: Method, ambient: &Ambient, form: &Object) -> String {
    let mut encoder = Encoder(Vec::new());
    // The sizes of the colour classes say which labels have which colour.
    let sizes: Vec<usize> = match ambient {
        Ambient::Colors(classes) => classes.iter().map(Vec::len).filter(|&size| size > 0).collect(),
        _ => Vec::new(),
    };
    encoder.list(if sizes.len() > 1 { &sizes } else { &[] }, |encoder, &size| encoder.number(size));
    encoder.object(form);
    Sha256::digest(&encoder.0).iter().fold(format!("{}:", method.scheme()), |mut text, byte| {
        write!(text, "{byte:02x}").expect("a string takes any text");
        text
    })
}

struct Encoder(Vec<u8>);

impl Encoder {
    fn number(&mut self, number: usize) {
        self.0.extend((number as u32).to_le_bytes());
    }

    fn list<T>(&mut self, items: &[T], each: impl Fn(&mut Self, &T)) {
        spend(items.len());
        self.number(items.len());
        items.iter().for_each(|item| each(self, item));
    }

    fn permutation(&mut self, perm: &Permutation) {
        spend(perm.moves().len());
        self.number(perm.moves().len());
        perm.moves().for_each(|(point, image)| [point, image].into_iter().for_each(|x| self.number(x)));
    }

    fn group(&mut self, group: &Group) {
        self.list(group.generators(), Self::permutation);
    }

    fn object(&mut self, object: &Object) {
        self.0.push(match object {
            Object::Point(_) => b'x',
            Object::Perm(_) => b'p',
            Object::Group(_) => b'g',
            Object::Coset(..) => b'c',
            Object::LabelingCoset(..) => b'l',
            Object::Tuple(_) => b't',
            Object::Set(_) => b's',
        });
        match object {
            Object::Point(point) => self.number(*point),
            Object::Perm(perm) => self.permutation(perm),
            Object::Group(group) => self.group(group),
            Object::Coset(group, rep) | Object::LabelingCoset(group, rep) => {
                self.group(group);
                self.permutation(rep);
            }
            Object::Tuple(members) | Object::Set(members) => self.list(members, Self::object),
        }
    }
}
