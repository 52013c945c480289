//! Joins pieces of a curve, and drops the points that would not be seen.

use super::picture::Point;
use std::collections::BTreeMap;

/// A point this close to the line between its neighbours, in pixels, is not seen.
const UNSEEN: f64 = 0.12;
/// Curves are straightened in stretches of so many points, which keeps the work linear.
const STRETCH: usize = 256;

/// The longest curves that segments with the very same ends make up, so that dashes run along them.
pub(crate) fn chained(segments: &[[Point; 2]]) -> Vec<Vec<Point>> {
    let mut meeting: BTreeMap<[u64; 2], Vec<usize>> = BTreeMap::new();
    for (index, ends) in segments.iter().enumerate() {
        ends.iter().for_each(|end| {
            meeting
                .entry(end.map(f64::to_bits))
                .or_default()
                .push(index)
        });
    }
    let (mut is_used, mut curves) = (vec![false; segments.len()], Vec::new());
    for first in 0..segments.len() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        let mut curve = segments[first].to_vec();
        for _ in 0..2 {
            while let Some(end) = curve.last().copied()
                && let Some(next) = meeting[&end.map(f64::to_bits)]
                    .iter()
                    .find(|index| !is_used[**index])
            {
                is_used[*next] = true;
                let [one, other] = segments[*next];
                curve.push(if one == end { other } else { one });
            }
            curve.reverse();
        }
        curves.push(curve);
    }
    curves
}

/// Of each run of points within one column of pixels, keeps the ends and the extremes.
fn by_columns(points: &[Point]) -> Vec<Point> {
    let keep = |column: &[Point]| {
        let by_height = |a: &usize, b: &usize| column[*a][1].total_cmp(&column[*b][1]);
        let (lowest, highest) = (
            (0..column.len()).min_by(by_height),
            (0..column.len()).max_by(by_height),
        );
        let mut kept = vec![
            0,
            lowest.unwrap_or(0),
            highest.unwrap_or(0),
            column.len() - 1,
        ];
        kept.sort_unstable();
        kept.dedup();
        kept.into_iter()
            .map(|index| column[index])
            .collect::<Vec<_>>()
    };
    points
        .chunk_by(|a, b| a[0] as i32 == b[0] as i32)
        .flat_map(keep)
        .collect()
}

fn distance(point: Point, [from, to]: [Point; 2]) -> f64 {
    let (along, offset) = (
        [to[0] - from[0], to[1] - from[1]],
        [point[0] - from[0], point[1] - from[1]],
    );
    let length = (along[0] * along[0] + along[1] * along[1]).max(f64::MIN_POSITIVE);
    let share = ((offset[0] * along[0] + offset[1] * along[1]) / length).clamp(0.0, 1.0);
    libm::hypot(offset[0] - share * along[0], offset[1] - share * along[1])
}

/// Douglas and Peucker's method. Adds the points that are needed after the first.
fn straighten(points: &[Point], kept: &mut Vec<Point>) {
    let ends = [points[0], points[points.len() - 1]];
    let distances = (1..points.len() - 1).map(|index| (index, distance(points[index], ends)));
    match distances.max_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((farthest, distance)) if distance > UNSEEN => {
            straighten(&points[..=farthest], kept);
            straighten(&points[farthest..], kept);
        }
        _ => kept.push(ends[1]),
    }
}

/// A curve in pixels, without the points that would not be seen.
pub(super) fn thinned(points: &[Point]) -> Vec<Point> {
    let points = by_columns(points);
    let mut kept = Vec::from_iter(points.first().copied());
    for start in (0..points.len().saturating_sub(1)).step_by(STRETCH) {
        straighten(
            &points[start..points.len().min(start + STRETCH + 1)],
            &mut kept,
        );
    }
    kept
}

#[test]
fn thinning_keeps_a_peak_narrower_than_a_pixel() {
    let point = |index: i32| {
        [
            f64::from(index) / 100.0,
            if index == 555 { 9.0 } else { 0.0 },
        ]
    };
    let thin = thinned(&(0..1000).map(point).collect::<Vec<_>>());
    assert!(thin.len() < 8 && thin.contains(&[5.55, 9.0]));
}

#[test]
fn segments_in_any_order_make_one_curve() {
    let [a, b, c, d] = [0.0, 1.0, 2.0, 3.0].map(|x| [x, x * x]);
    assert_eq!(chained(&[[b, c], [d, c], [a, b]]), [[a, b, c, d]]);
}
