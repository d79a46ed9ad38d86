//! Numbers of bytes, as people write and read them.

/// Reads `4096`, `64K`, `16MiB` or `1g`. The units are powers of 1024.
pub fn parse(text: &str) -> Result<usize, String> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let shift = match unit.trim().to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let number = text[..text.len() - unit.len()].parse::<usize>().ok().filter(|&n| n > 0);
    let bytes = number.zip(shift).and_then(|(number, shift)| number.checked_mul(1 << shift));
    bytes.ok_or_else(|| "expected a whole number above 0, such as 4096, 64K, 16M or 1G".to_owned())
}

/// In mebibytes or gibibytes, to one decimal.
pub fn show(bytes: u64) -> String {
    let (unit, shift) = if bytes >> 30 == 0 { ("MiB", 20) } else { ("GiB", 30) };
    format!("{:.1} {unit}", bytes as f64 / f64::from(1 << shift))
}

#[cfg(test)]
mod tests {
    #[test]
    fn sizes_take_units_and_refuse_the_rest() {
        for (text, bytes) in [("7", 7), ("64k", 64 << 10), ("16 MiB", 16 << 20), ("1G", 1 << 30)] {
            assert_eq!(super::parse(text), Ok(bytes));
        }
        for text in ["", "0", "M", "1.5M", "-1", "1T", "99999999999999999G", "١"] {
            assert!(super::parse(text).is_err(), "{text}");
        }
    }
}
