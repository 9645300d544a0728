//! Requests and replies as JSON lines, as protocol.md specifies them. Only here is JSON known.

mod codes;
mod decimal;
mod draft;
mod failure;
mod fields;
mod group;
mod header;
mod json;
mod limits;
mod question;
mod reply;
mod request;
mod rows;
mod stored;
mod subgroups;
mod values;
mod wellformed;

pub use codes::{CodeAnswer, CodeQuestion, code_class, code_json};
pub use decimal::decimal;
pub use draft::Draft;
pub use failure::{Code, Failure};
pub use header::{Header, Id, Scanner};
pub use limits::Limits;
pub use question::{Answer, Question, SLOW};
pub use reply::{Reply, Stats};
pub use request::{Context, Names, Request};
pub use stored::{Stored, consecutive_colors};
pub use subgroups::Listing;
