//! Databases as people run them. Each test chooses its own, so PORTERO_TEST_DATABASE makes no difference.

mod failover;
