//! Generated SQL, with each statement's keywords in upper, lower or title case.

use super::Rng;

/// A statement on a few lines, sometimes after a comment.
pub fn script_entry(rng: &mut Rng) -> String {
    let comment = match rng.between(0, 9) {
        0..=1 => format!("-- {}\n", rng.phrase(3, 10)),
        2 => format!("/* {} */\n", rng.phrase(5, 25)),
        _ => String::new(),
    };
    format!("{comment}{}\n\n", lines(rng))
}

/// A statement on one line.
pub fn statement(rng: &mut Rng) -> String {
    lines(rng).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn lines(rng: &mut Rng) -> String {
    let table = rng.identifier();
    let text = match rng.between(0, 11) {
        0..=4 => select(rng),
        5..=6 => {
            let width = rng.between(2, 6);
            let columns = rng.list(width, width, ", ", Rng::identifier);
            let rows = rng
                .list(1, 4, ",\n  ", |rng| format!("({})", rng.list(width, width, ", ", literal)));
            format!("INSERT INTO {table} ({columns}) VALUES\n  {rows}")
        }
        7..=8 => {
            let changes =
                rng.list(1, 3, ", ", |rng| format!("{} = {}", rng.identifier(), value(rng)));
            format!("UPDATE {table}\nSET {changes}\nWHERE {}", condition(rng))
        }
        9 => format!("DELETE FROM {table} WHERE {}", condition(rng)),
        10 => format!(
            "CREATE TABLE IF NOT EXISTS {table} (\n  {}\n)",
            rng.list(2, 9, ",\n  ", definition)
        ),
        _ => format!(
            "CREATE UNIQUE INDEX {} ON {table} ({} DESC)",
            rng.identifier(),
            rng.identifier()
        ),
    } + ";";
    // Only keywords have capitals so far.
    match rng.between(0, 9) {
        0..=5 => text,
        6..=8 => text.to_lowercase(),
        _ => title_case(&text),
    }
}

fn title_case(text: &str) -> String {
    let mut in_word = false;
    let convert = |c: char| {
        let continues = std::mem::replace(&mut in_word, c.is_alphabetic());
        if continues {
            c.to_ascii_lowercase()
        } else {
            c
        }
    };
    text.chars().map(convert).collect()
}

fn select(rng: &mut Rng) -> String {
    let distinct = rng.pick(&["", "", "", "DISTINCT "]);
    let mut text =
        format!("SELECT {distinct}{}\nFROM {}", rng.list(1, 5, ", ", value), rng.identifier());
    while rng.percent(35) {
        let (side, table) = (rng.pick(&["", "LEFT ", "INNER ", "FULL OUTER "]), rng.identifier());
        text += &format!(
            "\n  {side}JOIN {table} AS {} ON {} = {}",
            rng.char_between('a', 'f'),
            column(rng),
            column(rng)
        );
    }
    if rng.percent(80) {
        text += &format!("\nWHERE {}", condition(rng));
    }
    if rng.percent(25) {
        text += &format!("\nGROUP BY {} HAVING COUNT(*) > {}", column(rng), rng.integer(2));
    }
    if rng.percent(40) {
        let direction = rng.pick(&["ASC", "DESC", "DESC NULLS LAST"]);
        text += &format!("\nORDER BY {} {direction} LIMIT {}", column(rng), rng.integer(3));
    }
    text
}

fn definition(rng: &mut Rng) -> String {
    let kind = rng.pick(&[
        "INTEGER",
        "BIGINT",
        "TEXT",
        "VARCHAR(255)",
        "DECIMAL(10, 2)",
        "BOOLEAN",
        "TIMESTAMP",
    ]);
    let constraint = match rng.between(0, 6) {
        0 => " PRIMARY KEY".to_owned(),
        1..=2 => " NOT NULL".to_owned(),
        3 => format!(" DEFAULT {}", literal(rng)),
        4 => format!(" REFERENCES {} (id) ON DELETE CASCADE", rng.identifier()),
        _ => String::new(),
    };
    format!("{} {kind}{constraint}", rng.identifier())
}

fn condition(rng: &mut Rng) -> String {
    let connective = rng.pick(&[" AND ", "\n  AND ", " OR "]);
    rng.list(1, 3, connective, |rng| {
        let test = match rng.between(0, 11) {
            0 => rng.pick(&["IS NULL", "IS NOT NULL"]).to_owned(),
            1 => format!("BETWEEN {} AND {}", rng.integer(3), rng.integer(6)),
            2 => format!("LIKE '{}%'", rng.word()),
            3 => format!("IN ({})", rng.list(1, 5, ", ", literal)),
            4 => format!("NOT IN ({})", select(rng)),
            _ => format!("{} {}", rng.pick(&["=", "=", "<>", "<", ">="]), literal(rng)),
        };
        format!("{} {test}", column(rng))
    })
}

fn value(rng: &mut Rng) -> String {
    match rng.between(0, 13) {
        0..=1 => format!("{}({})", rng.pick(&["SUM", "MAX", "AVG", "LOWER"]), column(rng)),
        2 => format!("{} {} {}", column(rng), rng.pick(&["+", "*", "-", "||"]), literal(rng)),
        3 => {
            format!("CASE WHEN {} > 0 THEN {} ELSE {} END", column(rng), literal(rng), literal(rng))
        }
        4 => format!("CAST({} AS NUMERIC)", column(rng)),
        _ => column(rng),
    }
}

fn column(rng: &mut Rng) -> String {
    match rng.between(0, 19) {
        0 => format!("\"{}\"", rng.phrase(1, 2)),
        1..=7 => format!("{}.{}", rng.char_between('a', 'f'), rng.identifier()),
        _ => rng.identifier(),
    }
}

fn literal(rng: &mut Rng) -> String {
    match rng.between(0, 11) {
        0..=3 => rng.integer(6),
        4 => rng.decimal(),
        5..=7 => format!("'{}{}'", rng.phrase(1, 4), rng.pick(&["", "", "", "''s"])),
        8 => format!("'{}'", rng.date()),
        9 => format!(":{}", rng.word()),
        _ => rng.pick(&["NULL", "TRUE", "FALSE", "CURRENT_TIMESTAMP", "?"]).to_owned(),
    }
}
