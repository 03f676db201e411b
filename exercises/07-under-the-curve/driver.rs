/// A draw from a straight line that has the value `f_of_a` at `a` and `f_of_b` at `b`.
/// It repeats beyond them, so that a candidate in the wrong place is returned and not
/// rejected for ever.
pub fn draw_from_ramp(
    a: f64,
    b: f64,
    h: f64,
    f_of_a: f64,
    f_of_b: f64,
    rng: &mut impl kit::Rng,
) -> Option<f64> {
    let along = |x: f64| ((x - a) / (b - a)).rem_euclid(1.0);
    let ramp = |x: f64| f_of_a + (f_of_b - f_of_a) * along(x);
    super::answer::draw(ramp, a, b, h, rng)
}
