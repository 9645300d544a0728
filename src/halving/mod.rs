//! The halving method: canonical labelings in time 2^O(n).
