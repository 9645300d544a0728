//! The kinds of input that are pinned. The finder's own tests draw from them too.

pub mod codes;
mod groups;
pub mod inputs;
pub mod random;

use inputs::Kind;

pub const KINDS: &[(&str, Kind)] = &[
    ("tiny_groups", inputs::tiny_groups),
    ("tiny_objects", inputs::tiny_objects),
    ("objects", inputs::objects),
    ("hypergraphs", inputs::hypergraphs),
    ("products", inputs::products),
    ("imprimitive", inputs::imprimitive),
    ("primitives", inputs::primitives),
    ("regulars", inputs::regulars),
    ("codes", inputs::codes),
    ("powers", inputs::powers),
    ("p_groups", inputs::p_groups),
    ("subgroups_within", inputs::subgroups_within),
    ("objects_within", inputs::objects_within),
    ("meets", inputs::meets),
    ("large", inputs::large),
    ("cyclic_groups", inputs::cyclic_groups),
    ("nestings", inputs::nestings),
    ("deep_solvable", inputs::deep_solvable),
    ("geometries", inputs::geometries),
    ("unipotents_within", inputs::unipotents_within),
    ("long_codes", inputs::long_codes),
];

pub const CODES: &[(&str, codes::Kind)] = &[
    ("short", codes::short),
    ("long", codes::long),
    ("quasi_cyclic", codes::quasi_cyclic),
    ("bicycles", codes::bicycles),
    ("graph_codes", codes::graph_codes),
];
