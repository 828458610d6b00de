//! The parameters that several kinds of job have, and their form in JSON.

use ringhull::{Error, Filter, Result, Ring};
use serde_json::{Map, Value, json};

use super::json::take;

/// The most lengths in one job. Distances are out of reach long before that.
const MAX_LENGTHS: usize = 4096;

pub(super) type Fields = Vec<(&'static str, Value)>;

/// The lengths, ascending and each once.
pub(super) fn collect_lengths(lengths: impl IntoIterator<Item = u64>) -> Result<Vec<u64>> {
    let mut lengths: Vec<u64> = lengths.into_iter().take(MAX_LENGTHS + 1).collect();
    if lengths.len() > MAX_LENGTHS {
        return Err(Error::limit(format!(
            "the range is past the limit of {MAX_LENGTHS} lengths in one job; split it"
        )));
    }
    lengths.sort_unstable();
    lengths.dedup();
    if lengths.is_empty() {
        return Err(Error::input("give at least one length"));
    }
    Ok(lengths)
}

pub(super) fn ring_fields(ring: &Ring) -> Fields {
    vec![
        ("ring", json!(ring.to_string())),
        ("defining_polynomial", json!(ring.format_defining_polynomial())),
        ("hermitian", json!(ring.is_hermitian())),
        ("galois", json!(Some(ring.galois_power()).filter(|&s| s > 0 && !ring.is_hermitian()))),
    ]
}

pub(super) fn take_ring(fields: &mut Map<String, Value>) -> Result<Ring> {
    let mut ring = take::<String>(fields, "ring")?.map_or_else(|| Ok(Ring::z4()), |name| name.parse())?;
    if let Some(polynomial) = take::<String>(fields, "defining_polynomial")? {
        ring = ring.parse_defining_polynomial(&polynomial)?;
    }
    if take_flag(fields, "hermitian")? {
        ring = ring.hermitian()?;
    }
    Ok(take(fields, "galois")?.into_iter().fold(ring, |ring, s| ring.galois(s)))
}

/// All conditions but a given hull.
pub(super) fn filter_fields(filter: &Filter) -> Fields {
    vec![
        ("type", json!(filter.code_type)),
        ("dimension", json!(filter.dimension)),
        ("hull_type", json!(filter.hull_type)),
        ("hull_dimension", json!(filter.hull_dimension)),
        ("lcd", json!(filter.lcd)),
        ("self_orthogonal", json!(filter.self_orthogonal)),
        ("self_dual", json!(filter.self_dual)),
    ]
}

pub(super) fn take_filter(fields: &mut Map<String, Value>) -> Result<Filter> {
    let mut filter = Filter::new();
    filter.code_type = take(fields, "type")?;
    filter.dimension = take(fields, "dimension")?;
    filter.hull_type = take(fields, "hull_type")?;
    filter.hull_dimension = take(fields, "hull_dimension")?;
    filter.lcd = take_flag(fields, "lcd")?;
    filter.self_orthogonal = take_flag(fields, "self_orthogonal")?;
    filter.self_dual = take_flag(fields, "self_dual")?;
    Ok(filter)
}

pub(super) fn take_flag(fields: &mut Map<String, Value>, key: &str) -> Result<bool> {
    Ok(take(fields, key)?.unwrap_or(false))
}

/// A choice that is stored by its name, such as a metric.
pub(super) fn take_named<T: std::str::FromStr<Err = Error>>(
    fields: &mut Map<String, Value>,
    key: &str,
) -> Result<Option<T>> {
    take::<String>(fields, key)?.map(|name| name.parse()).transpose()
}

/// What is not set is left out, so that parameters added later do not change older plans.
pub(super) fn to_object(fields: impl IntoIterator<Item = Fields>) -> Map<String, Value> {
    let set =
        fields.into_iter().flatten().filter(|(_, value)| !matches!(value, Value::Null | Value::Bool(false)));
    set.map(|(key, value)| (key.to_string(), value)).collect()
}

/// Refuses the parameters that are left after all known ones were taken.
pub(super) fn check_all_taken(fields: &Map<String, Value>, job: &str) -> Result<()> {
    fields.keys().next().map_or(Ok(()), |key| Err(Error::input(format!("a {job} has no parameter `{key}`"))))
}
