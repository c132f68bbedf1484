//! The store of certificates, identification, and the built-in catalogue.
