//! Numbers of bytes, as people type and read them. Every unit is a power of 1024.

/// The first letters of the units above a byte.
const PREFIXES: [char; 6] = ['K', 'M', 'G', 'T', 'P', 'E'];

/// Reads a size of at least one byte.
///
/// ```
/// use hostio::size::parse;
///
/// assert_eq!(["64M", "64mb", "64 MiB"].map(parse), [Some(64 << 20); 3]);
/// assert_eq!(parse("1.5G"), Some(3 << 29));
/// ```
pub fn parse(text: &str) -> Option<u64> {
    let upper = text.trim().to_ascii_uppercase();
    let (number, unit) = upper.split_at(upper.find(char::is_alphabetic).unwrap_or(upper.len()));
    let power = match unit {
        "" | "B" | "BYTE" | "BYTES" => 0,
        _ => {
            let is_unit =
                |&prefix: &char| matches!(unit.strip_prefix(prefix), Some("" | "B" | "IB"));
            PREFIXES.iter().position(is_unit)? as i32 + 1
        }
    };
    let bytes = number.trim().parse::<f64>().ok()? * 1024f64.powi(power);
    (bytes >= 1.0).then_some(bytes as u64)
}

/// Shows a size. It is a float because what a puzzle would need passes any integer.
///
/// ```
/// use hostio::size::show;
///
/// assert_eq!([640.0, 17.4e9, 1e30].map(show), ["640 bytes", "16.2 GiB", "1.0e30 bytes"]);
/// ```
pub fn show(bytes: f64) -> String {
    if bytes.round() == 1.0 {
        return "1 byte".to_owned();
    }
    if bytes.round() < 1024.0 {
        return format!("{bytes:.0} bytes");
    }
    let mut number = bytes;
    for prefix in PREFIXES {
        number /= 1024.0;
        let rounded = (number * 10.0).round() / 10.0;
        if rounded < 1024.0 {
            return format!("{rounded:.1} {prefix}iB");
        }
    }
    if bytes.is_finite() { format!("{bytes:.1e} bytes") } else { "over 1e308 bytes".to_owned() }
}

/// A short word that [`parse`] reads as `bytes` or a little more, for advice on a limit.
///
/// ```
/// assert_eq!(hostio::size::enough((260 << 20) + 1), "261M");
/// ```
pub fn enough(bytes: u64) -> String {
    /// Below this number, the next unit would round up by more than a tenth.
    const MOST: u64 = 10 * 1024;
    let mut number = bytes.max(1);
    let mut unit = String::new();
    for prefix in PREFIXES {
        if number < MOST && !number.is_multiple_of(1024) {
            break;
        }
        (number, unit) = (number.div_ceil(1024), prefix.to_string());
    }
    format!("{number}{unit}")
}
