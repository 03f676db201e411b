//! Tells an observation from advice, while the checks are being compiled.

/// How a guess or an instruction gives itself away.
const ADVICE: &[&str] = &[
    "? ",
    "?\n",
    "Add ",
    "Check ",
    "Choose ",
    "Compare ",
    "Convert ",
    "Count ",
    "Divide ",
    "Do not ",
    "Draw ",
    "Drop ",
    "Keep ",
    "Look ",
    "Make ",
    "Multiply ",
    "Perhaps ",
    "Remember ",
    "Return ",
    "Skip ",
    "Start ",
    "Subtract ",
    "Take ",
    "Try ",
    "Use ",
    "because ",
    "perhaps ",
    "probably ",
    "forgot",
];

/// Whether `message` asks no question and gives no instruction.
pub(crate) const fn is_observation(message: &str) -> bool {
    let mut rest = message.as_bytes();
    while let [_, tail @ ..] = rest {
        let mut index = 0;
        while index < ADVICE.len() {
            if starts_with(rest, ADVICE[index].as_bytes()) {
                return false;
            }
            index += 1;
        }
        rest = tail;
    }
    !matches!(message.as_bytes(), [.., b'?'])
}

const fn starts_with(text: &[u8], start: &[u8]) -> bool {
    match (text, start) {
        (_, []) => true,
        ([a, text @ ..], [b, start @ ..]) => *a == *b && starts_with(text, start),
        _ => false,
    }
}

#[test]
fn guesses_and_instructions_are_not_observations() {
    assert!(is_observation("The walk starts at {:?}, not at (0, 0)."));
    assert!(!is_observation("Every run gave 3. Is `rng` used?"));
    assert!(!is_observation("The draw is infinite. Use 1 − ξ."));
}
