//! Results of the `ringhull` crate as records, in every format of the command line.
//!
//! - [`records`] turns a result into a [`Record`](records::Record), whose keys are those of the command's JSON.
//! - [`output`] writes records as text, JSON, CSV or LaTeX, or as scripts for Magma, GAP and Sage.
//! - `plot`, with the feature of that name, draws results as SVG.
//! - `store`, with the feature of that name, runs long jobs that can be stopped and resumed.
//!
//! ```
//! use ringhull::{CodeSpace, Filter, Ring};
//! use ringhull_report::output::{Format, render};
//! use ringhull_report::records;
//!
//! let census = CodeSpace::new(&Ring::z4(), 3, 1)?.census(&Filter::new())?;
//! let csv = render(&records::census_by_dimension(&census)?, Format::Csv)?;
//! assert_eq!(csv.lines().nth(1), Some("Z4,3,1,0,4"));
//! # Ok::<(), ringhull::Error>(())
//! ```
//!
//! The items in this documentation stay in later releases. Hidden items serve the command line and the Python
//! module, and may change.

// Each module imports only from those listed above it.
pub mod records;

pub mod output;
#[cfg(feature = "plot")]
pub mod plot;

#[cfg(feature = "store")]
pub mod store;
