//! Generated records, one a line: a web server's access log, and a table of orders as CSV.

use super::Rng;

pub fn log_line(rng: &mut Rng) -> String {
    let address = rng.list(4, 4, ".", |rng| rng.between(1, 254).to_string());
    let user = if rng.percent(15) { rng.identifier() } else { "-".to_owned() };
    let (day, month) = (rng.between(1, 28), rng.pick(&["Jan", "Feb", "Mar", "Oct", "Nov", "Dec"]));
    let clock =
        format!("{:02}:{:02}:{:02}", rng.between(0, 23), rng.between(0, 59), rng.between(0, 59));
    let request =
        format!("{} {} HTTP/1.1", rng.pick(&["GET", "GET", "GET", "POST", "DELETE"]), path(rng));
    let (status, size) = (rng.pick(&[200, 200, 200, 301, 304, 404, 500]), rng.integer(7));
    let referrer =
        if rng.percent(50) { format!("https://example.com{}", path(rng)) } else { "-".to_owned() };
    let agent = rng.pick(&[
        "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox",
        "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome",
        "curl",
        "monitor (\\\"health check\\\")",
    ]);
    let version = rng.decimal();
    format!(
        "{address} - {user} [{day:02}/{month}/2024:{clock} +0000] \"{request}\" {status} {size} \
         \"{referrer}\" \"{agent}/{version}\"\n"
    )
}

fn path(rng: &mut Rng) -> String {
    let parameter = |rng: &mut Rng| format!("{}={}", rng.word(), rng.integer(6));
    let query = if rng.percent(30) {
        format!("?{}", rng.list(1, 3, "&", parameter))
    } else {
        String::new()
    };
    format!("/{}{query}", rng.list(0, 4, "/", Rng::identifier))
}

pub fn csv_row(rng: &mut Rng) -> String {
    let note = match rng.between(0, 9) {
        0..=3 => String::new(),
        4..=6 => rng.phrase(1, 6),
        7..=8 => format!("\"{}, {}\"", rng.phrase(1, 5), rng.phrase(1, 8)),
        _ => format!("\"{} \"\"{}\"\"\"", rng.phrase(1, 5), rng.word()),
    };
    let fields = [
        rng.integer(8),
        rng.date(),
        rng.phrase(1, 3),
        format!("{}@example.com", rng.identifier()),
        rng.pick(&["EUR", "USD", "JPY", ""]).to_owned(),
        rng.decimal(),
        rng.integer(2),
        note,
    ];
    fields.join(",") + "\n"
}
