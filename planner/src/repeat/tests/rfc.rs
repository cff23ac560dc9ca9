//! The examples of RFC 5545, section 3.8.5.3. All are at 09:00 in New York.

use super::*;

/// The rule, and its first days; the first is the anchor. A final `.` says that there are no more.
/// A day that leaves out its year or month has those of the day before it.
#[rustfmt::skip]
const DAYS: &[(&str, &str)] = &[
    ("DAILY;COUNT=10", "1997-09-02 03 04 05 06 07 08 09 10 11 ."),
    ("DAILY;INTERVAL=2", "1997-09-02 04 06 08 10 12 14 16 18 20 22 24 26 28 30 10-02"),
    ("DAILY;INTERVAL=10;COUNT=5", "1997-09-02 12 22 10-02 12 ."),
    ("WEEKLY;COUNT=10", "1997-09-02 09 16 23 30 10-07 14 21 28 11-04 ."),
    ("WEEKLY;UNTIL=19971224T000000Z", "1997-09-02 09 16 23 30 10-07 14 21 28 11-04 11 18 25 12-02 09 16 23 ."),
    ("WEEKLY;INTERVAL=2;WKST=SU", "1997-09-02 16 30 10-14 28 11-11 25 12-09 23 1998-01-06"),
    ("WEEKLY;UNTIL=19971007T000000Z;WKST=SU;BYDAY=TU,TH", "1997-09-02 04 09 11 16 18 23 25 30 10-02 ."),
    ("WEEKLY;COUNT=10;WKST=SU;BYDAY=TU,TH", "1997-09-02 04 09 11 16 18 23 25 30 10-02 ."),
    ("WEEKLY;INTERVAL=2;UNTIL=19971224T000000Z;WKST=SU;BYDAY=MO,WE,FR", "1997-09-01 03 05 15 17 19 29 10-01 03 13 15 17 27 29 31 11-10 12 14 24 26 28 12-08 10 12 22 ."),
    ("WEEKLY;INTERVAL=2;COUNT=8;WKST=SU;BYDAY=TU,TH", "1997-09-02 04 16 18 30 10-02 14 16 ."),
    ("MONTHLY;COUNT=10;BYDAY=1FR", "1997-09-05 10-03 11-07 12-05 1998-01-02 02-06 03-06 04-03 05-01 06-05 ."),
    ("MONTHLY;UNTIL=19971224T000000Z;BYDAY=1FR", "1997-09-05 10-03 11-07 12-05 ."),
    ("MONTHLY;INTERVAL=2;COUNT=10;BYDAY=1SU,-1SU", "1997-09-07 28 11-02 30 1998-01-04 25 03-01 29 05-03 31 ."),
    ("MONTHLY;COUNT=6;BYDAY=-2MO", "1997-09-22 10-20 11-17 12-22 1998-01-19 02-16 ."),
    ("MONTHLY;BYMONTHDAY=-3", "1997-09-28 10-29 11-28 12-29 1998-01-29 02-26"),
    ("MONTHLY;COUNT=10;BYMONTHDAY=2,15", "1997-09-02 15 10-02 15 11-02 15 12-02 15 1998-01-02 15 ."),
    ("MONTHLY;COUNT=10;BYMONTHDAY=1,-1", "1997-09-30 10-01 31 11-01 30 12-01 31 1998-01-01 31 02-01 ."),
    ("MONTHLY;INTERVAL=18;COUNT=10;BYMONTHDAY=10,11,12,13,14,15", "1997-09-10 11 12 13 14 15 1999-03-10 11 12 13 ."),
    ("MONTHLY;INTERVAL=2;BYDAY=TU", "1997-09-02 09 16 23 30 11-04 11 18 25 1998-01-06"),
    ("YEARLY;COUNT=6;BYMONTH=6,7", "1997-06-10 07-10 1998-06-10 07-10 1999-06-10 07-10 ."),
    ("YEARLY;INTERVAL=2;COUNT=7;BYMONTH=1,2,3", "1997-03-10 1999-01-10 02-10 03-10 2001-01-10 02-10 03-10 ."),
    ("YEARLY;INTERVAL=3;COUNT=10;BYYEARDAY=1,100,200", "1997-01-01 04-10 07-19 2000-01-01 04-09 07-18 2003-01-01 04-10 07-19 2006-01-01 ."),
    ("YEARLY;BYDAY=20MO", "1997-05-19 1998-05-18 1999-05-17"),
    ("YEARLY;BYWEEKNO=20;BYDAY=MO", "1997-05-12 1998-05-11 1999-05-17"),
    ("YEARLY;BYMONTH=3;BYDAY=TH", "1997-03-13 20 27 1998-03-05 12 19 26 1999-03-04"),
    ("YEARLY;BYDAY=TH;BYMONTH=6,7,8", "1997-06-05 12 19 26 07-03 10 17 24 31 08-07 14 21 28 1998-06-04"),
    ("MONTHLY;BYDAY=FR;BYMONTHDAY=13", "1997-09-02 1998-02-13 03-13 11-13 1999-08-13 2000-10-13"),
    ("MONTHLY;BYDAY=SA;BYMONTHDAY=7,8,9,10,11,12,13", "1997-09-13 10-11 11-08 12-13 1998-01-10 02-07"),
    ("YEARLY;INTERVAL=4;BYMONTH=11;BYDAY=TU;BYMONTHDAY=2,3,4,5,6,7,8", "1996-11-05 2000-11-07 2004-11-02"),
    ("MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3", "1997-09-04 10-07 11-06 ."),
    ("MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-2", "1997-09-29 10-30 11-27 12-30 1998-01-29 02-26 03-30"),
    ("WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO", "1997-08-05 10 19 24 ."),
    ("WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU", "1997-08-05 17 19 31 ."),
    ("MONTHLY;BYMONTHDAY=15,30;COUNT=5", "2007-01-15 30 02-15 03-15 30 ."),
];

fn starts(text: &str, first: &str, most: usize) -> Vec<String> {
    let anchor: When = format!("{first}T09:00[America/New_York]").parse().unwrap();
    let rule = rule(text);
    let starts = rule.starts(&anchor, Date::MIN, Date::MAX).take(most);
    starts.map(|start| start.strftime("%F %R").to_string()).collect()
}

#[test]
fn days() {
    for (text, days) in DAYS {
        let mut last = "0000-00-00".to_owned();
        let expected = days.split(' ').filter(|day| *day != ".").map(|day| {
            last.replace_range(10 - day.len().., day);
            format!("{last} 09:00")
        });
        let expected: Vec<_> = expected.collect();
        assert_eq!(starts(text, &days[..10], days.split(' ').count()), expected, "{text}");
    }
}

#[test]
fn long_runs() {
    let daily = starts("DAILY;UNTIL=19971224T000000Z", "1997-09-02", 999);
    assert_eq!((daily.len(), daily[112].as_str()), (113, "1997-12-23 09:00"));
    let januaries = starts("DAILY;UNTIL=20000131T140000Z;BYMONTH=1", "1998-01-01", 999);
    assert_eq!(januaries.len(), 93);
    let yearly = "YEARLY;UNTIL=20000131T140000Z;BYMONTH=1;BYDAY=SU,MO,TU,WE,TH,FR,SA";
    assert_eq!(starts(yearly, "1998-01-01", 999), januaries);
}

#[test]
fn times() {
    let times = |text| {
        let starts = starts(text, "1997-09-02", 99);
        starts.iter().map(|start| &start[11..]).collect::<Vec<_>>().join(" ")
    };
    // With the UNTIL of the RFC's erratum 3883.
    assert_eq!(times("HOURLY;INTERVAL=3;UNTIL=19970902T210000Z"), "09:00 12:00 15:00");
    assert_eq!(times("MINUTELY;INTERVAL=15;COUNT=6"), "09:00 09:15 09:30 09:45 10:00 10:15");
    assert_eq!(times("MINUTELY;INTERVAL=90;COUNT=4"), "09:00 10:30 12:00 13:30");
    let hours = "BYHOUR=9,10,11,12,13,14,15,16";
    let daily = starts(&format!("DAILY;{hours};BYMINUTE=0,20,40"), "1997-09-02", 50);
    assert_eq!(daily[23..25], ["1997-09-02 16:40", "1997-09-03 09:00"]);
    assert_eq!(starts(&format!("MINUTELY;INTERVAL=20;{hours}"), "1997-09-02", 50), daily);
}
