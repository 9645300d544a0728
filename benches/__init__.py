"""The benchmarks of normalizer-se. docs/performance.md describes them."""
