package io.lindley.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lindley.runner.error.BadInput;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as servers, load testers and spreadsheets write them. Each is read rightly, or the cause is named. */
class FieldCasesTest {
    private Fixture fixture;

    @BeforeEach
    void create(@TempDir Path directory) {
        fixture = new Fixture(directory);
    }

    /** Each file holds a job of size 5 at time 0 and one of size 4 at time 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            size,time / 5,0 / 4,2                                                   ¦
            Service Time,Arrival Time / 5,0 / 4,2                                   ¦
            responseTime,ts / 5,0 / 4,2                                             ¦
            time,timestamp / 5,0 / 4,2                                              ¦
            Dauer;Zeit / 5;0 / 4;2                                                  ¦
            id,arrival,service,priority / 1,0,5,1 / 2,2,4,2                         ¦
            time,size / 0,00:00:05 / 2,00:00:04                                     ¦
            0,00:00:05 / 2,00:00:04                                                 ¦
            5,10:00:00 / 4,10:00:02                                                 ¦
            interarrival,service / 7,5 / 2,4                                        ¦
            start,end / 10:00:00,10:00:05 / 10:00:02,10:00:06                       ¦
            start,end / 23:59:57,00:00:02 / 23:59:59,00:00:03                       ¦
            finish,begin / 105,100 / 106,102                                        ¦
            a,b / 2024-03-01 10:00:00,2024-03-01 10:00:05 / 2024-03-01 10:00:02,2024-03-01 10:00:06 ¦
            1700000000000,1700000005000 / 1700000002000,1700000006000               ¦
            a,b / 1700000000000,1700000005000 / 1700000002000,1700000006000         ¦ end-column=b time-scale=0.001
            a,b / 0,5000 / 2000,6000                                                ¦ end-column=b time-unit=ms
            d,a,b / 2024-03-01,23:59:59,00:00:04 / 2024-03-02,00:00:01,00:00:05     ¦ time=d+a end-column=b
            timeStamp,elapsed / 1700000000000,5000 / 1700000002000,4000             ¦ size-unit=ms
            timeStamp,elapsed / 1700000000000,5 / 1700000002000,4                   ¦ size-unit=s
            timeStamp,elapsed / 1700000000000,5 / 1700000002000,4                   ¦ size-scale=1
            time,size / 1700000000000000000,5s / 1700000002000000000,4s             ¦
            ts,latency_ms / 1700000000000,5000 / 1700000002000,4000                 ¦
            ts,latency (us) / 2024-03-01 10:00:00,5000000 / 2024-03-01 10:00:02,4000000 ¦
            time_ms,size_s / 0,5 / 2000,4                                           ¦
            time_ms,size_ms / 0,5 / 2,4                                             ¦
            time,size / 0s,5s / 2000ms,4000ms                                       ¦
            time,size / 0,5s / 2,4000                                               ¦ size-unit=ms
            time,size / 0,0:05 / 2,00:04                                            ¦ durations=m:ss
            time size / 0 5000 ms / 2 4 s                                           ¦
            0 0 days 00:00:05 / 2 0 days 00:00:04                                   ¦
            time,size / 23:59:59,5 / 00:00:01,4                                     ¦
            time,size / 23:59:59,5 / 24:00:01,4                                     ¦
            time,size / Dec 31 23:59:59,5 / Jan  1 00:00:01,4                       ¦
            May 13 18:17:03 5 / May 13 18:17:05 4                                   ¦
            May 13 18:17:03 5 / May 13 18:17:05 4                                   ¦ time=1 size=2
            May 13 18:17:03 5 / May 13 18:17:05 4                                   ¦ time=3 size=4
            date,time,size / 990131,23:59:59,5 / 990201,00:00:01,4                  ¦
            date,time,size / 081130,235959,5 / 081201,1,4                           ¦ time=date+time
            date,time,size / 2024-03-01,23:59:59,5 / 2024-03-02,00:00:01,4          ¦ time=time size=size
            990131 23:59:59 5 / 990201 00:00:01 4                                   ¦
            time,size / 0,5 / 2,4 / Total,9 / Average,4.5                           ¦
            host,time,size / a,0,5 / b,2,4 / Total,2,9 / Mean,1,4.5 / Max,2,5       ¦
            Process,Arrival,Burst / P1,0,5 / P2,2,4 / Average,1,4.5 / p95,2,5       ¦
            time_out,time_in / 105,100 / 106,102                                    ¦
            seconds,x / 0,5 / 2,4                                                   ¦
            op,time,size / sum,0,5 / sum,2,4                                        ¦
            op,time,size / min,0,5 / max,2,4                                        ¦
            {"t":0,"size":5} / {"t":2,"size":4}                                     ¦
            {"size":5.000,"t":"0"} / {"t":2,"x":[1,{"size":9}],"size":4e0}          ¦
            Starting up / {"t":0,"size":5} / panic! / {"t":2,"size":4} / {"t":9}    ¦ skip-missing
            [{"t":0,"size":5},{"t":2,"size":4}]                                     ¦
            [ /   { /     "t": 0, /     "size": 5 /   }, /   {"t": 2, "size": 4} / ] ¦
            { /   "t": 0, /   "size": 5 / } / { /   "t": 2, /   "size": 4 / }       ¦
            {"count":2,"took":1,"rows":[{"t":0,"size":5},{"t":2,"size":4}],"n":3}   ¦
            [[0,5],[2,4]]                                                           ¦
            [0,5] / [2,4]                                                           ¦
            {"k":"a","d":{"t":0,"v":5}} / {"k":"b","d":{}} / {"k":"a","d":{"t":2,"v":4}} ¦ where=k=a time=d.t size=d.v
            time:2024-03-01T10:00:00Z→apptime:5 / apptime:4→time:2024-03-01T10:00:02Z ¦
            time:[01/Mar/2024:10:00:00 +0000]→req:GET /a b→rt:5 / time:[01/Mar/2024:10:00:02 +0000]→req:GET /→rt:4 ¦ time=time size=rt
            ts=2024-03-01T10:00:00Z rt=5.000 / ts=2024-03-01T10:00:02Z rt=4.000     ¦
            ts=2024-03-01T10:00:00Z rt=5.000 / ts=2024-03-01T10:00:02Z rt=4.000     ¦ time=1 size=2
            ts=2024-03-01 10:00:00 msg="took 7 rt=9" rt=5s / ts=2024-03-01 10:00:02 rt=4000 ms ¦
            t=0, size=5 / t=2, size=4                                               ¦
            2024/03/01 10:00:00 INFO served a dur=5s / 2024/03/01 10:00:02 WARN slow dur=4s ¦
            time,size,tags / 0,5,size=7 / 2,4,size=8                                ¦
            `#Version: 1.0 / #Fields: date time time-taken / 2024-03-01 10:00:00 5 / 2024-03-01 10:00:02 4` ¦
            `#Fields: date time n time-taken / 2024-03-01→10:00:00→7→5 / #Date: x / #Fields: time-taken date time / 4→2024-03-01→10:00:02` ¦ time=date+time size=time-taken
            `#separator x / #fields→ts→duration / #types→time→interval / 1700000000→5 / 1700000002→4 / #close→2024` ¦
            ; Version: 2.2 / ; MaxJobs: 2 / ; / 1 0 9 5 / 2 1 9 -1.00 / 3 2 9 4     ¦ time=2 size=4 missing=-1 skip-missing
            ;time;size / ;0;5 / ;2;4                                                ¦
            metric_name,timestamp,metric_value / vus,0,1 / d,0,5 / vus,1,1 / d,2,4  ¦ where=metric_name=d
            k,status,t,s / a,200,0,5 / b,200,1,1 / a,500,1,1 / c,200,2,4            ¦ where=k=a where=k=c where=status=200
            k,t,s / a,0,5 / b,1,oops / c,2,4                                        ¦ where=k!=b
            ASSERTION→AAEC / RUN→a→b→7→ →3.9 / USER→s→START→0 / REQUEST→→a→0→5→OK→ / USER→s→END→1 / REQUEST→→b→2→6→KO→x ¦ where=1=REQUEST time=4 end-column=5
            at 0 web 0/5000 / noise / at 2 web 0/4000                               ¦ pattern=(?<time>\\d+)\\sweb\\s\\d+/(?<size>\\d+) size-unit=ms
            4s at 2 / 5s at 0                                                       ¦ pattern=(?P<size>\\S+)\\sat\\s(?P<time>.*)
            time→size / 0→5.000 / 2→4.000                                           ¦
            t,s / 5,5 / 6,4                                                         ¦ end-column=t size=s
            t,s / 6,4 / 5,5                                                         ¦ end-column=t size=s
            t,s / 0.3,5000 / 1.3,4000                                               ¦ end-column=t size=s size-scale=0.001
            t,s / 5000,5 / 6000,4                                                   ¦ end-column=t size=s time-scale=0.001
            t,s / 5,5 / 8,4                                                         ¦ end-column=t size=s time-scale=0.5
            t,s / 5,2.5 / 6.5,2                                                     ¦ end-column=t size=s size-scale=2
            d,c,ms / 2024-03-01,23:59:59,5000 / 2024-03-02,00:00:00,4000            ¦ end-column=d+c size=ms
            t,duration / 2024-03-01T10:00:00.000Z,5 / 2024-03-01T10:00:02.000Z,4    ¦ servers=5
            t,duration / 2024-03-01T10:00:00.000Z,5 / 2024-03-01T10:00:02.000Z,4    ¦ size-unit=s
            t;size / Jun 1, 2024 @ 08:00:00.000;5 / Jun 1, 2024 @ 08:00:02.000;4    ¦
            t,size / 31012025 23:59:59,5 / 01022025000001,4                         ¦ date-order=dmy
            day,at,size / 1312025,235959,5 / 2012025,000001,4                       ¦ date-order=mdy time=day+at
            {"a":{"b":[{"t":0,"size":5}]}} / {"a":{"c":[1],"b":[{"t":2,"size":4}]}} ¦ rows=a.b
            {"r":[{"v":[[9,9]]},{"v":[[0,5],[2,4]]}]}                               ¦ rows=$.r[1].v
            {"r":[{"v":[{"t":0,"size":5}]},{"v":[]},{"v":[{"t":2,"size":4}]}]}      ¦ rows=/r/v
            {"rows":[{"t":0,"size":5},{"t":2,"size":4}],"links":[{"to":{"t":1}}]}   ¦
            {"t":0,"size":5,"e":null} / {"t":1,"size":1,"e":"x"} / {"t":2,"size":4,"e":null} ¦ where=e=null
            {"t":0,"size":5,"k":"a"} / {"t":1,"size":1,"k":null} / {"t":2,"size":4,"k":"b"} ¦ class=k skip-missing
            T 9 / T 0 / x / S 5 / T 2 / S 4                                         ¦ pattern=(?s)T.(?<time>\\d).*S.(?<size>\\d)
            T 0 / S 5 / x / T 2 / S 4                                               ¦ pattern=T.(?<time>\\d)\\s+S.(?<size>\\d)
            T 0 / S 5 / x / T 2 / S 4                                               ¦ pattern=^T.(?<time>\\d)$\\n^S.(?<size>\\d)\\n
            a 0 5 b / a 2 4 b c 7                                                   ¦ time=2 size=3
            a 0 5 b c d / a 2 4 b                                                   ¦ time=2 size=3
            h - a b [01/Mar/2024:10:00:00 +0000] "x" 5 / h - - [01/Mar/2024:10:00:02 +0000] "x" 4 ¦ time=4 size=6
            h - a b [01/Mar/2024:10:00:00 +0000] "x" 5 / h - a b [01/Mar/2024:10:00:02 +0000] "x" 4 ¦ time=4 size=6
            h - - b [01/Mar/2024:10:00:00 +0000] "x" 5 / h - a b [01/Mar/2024:10:00:02 +0000] "x" 4 ¦ time=5 size=7
            timeStamp,elapsed,label / 0,5,a / 0,2,a-0 / 2,3,a-1 / 2,1,a-1-0 / 2,4,b  ¦ time=1 size=2
            timeStamp,elapsed,label,threadName / 0,5,a,x / 2,4,a-1,y                ¦ time=1 size=2
            timeStamp,elapsed,label / 0,9,a / 0,5,a-0 / 2,9,a / 2,4,a-0             ¦ time=1 size=2 where=label=a-0
            """)
    void isReadRightly(String file, String flags) {
        Trace trace = fixture.trace(file, flags);
        assertThat(trace.arrivals()).containsExactly(0, 2);
        assertThat(trace.sizes()).containsExactly(5, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            timeStamp,elapsed / 1700000000000,500 / 1700000001000,500    ¦ ¦ --size-unit
            t,s / 1700000000000000,500 / 1700000001000000,500            ¦ time=t size=s ¦ --size-unit
            t,s / 1700000000000,5 / 1700000001000,5                      ¦ size-unit=ms time-scale=0.5 ¦ --time-unit
            [01/Mar/2024:10:00:00.000] web 0/0/0/5000/5000 200           ¦ ¦ '0/0/0/5000/5000' is not
            time,status / 0,200 / 2,404                                  ¦ ¦ --size-column
            time,size / 0,5 / 2,4ms                                      ¦ ¦ '4ms' has a unit and '5' on line 2 has none; --size-unit
            time,size,unit / 0,5,s / 2,4,ms                              ¦ ¦ the unit changes from s to ms
            time,size / 24/05/13 10:00:00,1 / 24/05/14 10:00:00,1        ¦ ¦ --date-order dmy or --date-order ymd
            time,size / 24.05.13 10:00:00,1 / 24.05.14 10:00:00,1        ¦ ¦ --date-order
            time,size / 130524 10:00:00,1 / 140524 10:00:00,1            ¦ ¦ --date-order
            time,size / 1700000000000,1s / 0,1s / 1700000001000,1s       ¦ ¦ line 3, column 1 ('time'): '0' is decades away
            time,size / 1700000000,1 / -1,1 / 1700000001,1               ¦ ¦ '-1' is decades away
            time,size / 1700000000,1 / 1700000001000,1 / 1700000002,1    ¦ ¦ '1700000001000' is decades away
            time,size / 2024-03-01 10:00,1 / 1970-01-01 00:00,1          ¦ ¦ '1970-01-01 00:00' is decades before
            time,size / 2024-03-01 10:00,1 / 0001-01-01 00:00,1          ¦ ¦ '0001-01-01 00:00' is not a date
            time,size / 1.71562E+12,1 / 1.71562E+12,2                    ¦ ¦ '1.71562E+12' has lost its last digits
            time;size / 1,71562E+09;1 / 1,71562E+09;2 / 1,71563E+09;2    ¦ ¦ has lost its last digits
            time,size / 59:58.1,1 / 00:01.2,2                            ¦ ¦ has no hours
            time,size / 0,03:20 / 2,01:40                                ¦ ¦ --durations m:ss if minutes come first, or --durations h:mm if hours do
            0,03:20 / 2,01:40                                            ¦ ¦ --durations
            time→size / 0→1.500 / 1→20.000 / 2→950                       ¦ ¦ --decimal
            time size / 0 1.500 / 1 20.000 / 2 950                       ¦ ¦ --decimal
            a,b / 10:00:00,10:00:05 / 10:00:02,10:00:06                  ¦ ¦ --end-column
            start,end / 5,3 / 6,9                                        ¦ ¦ --end-column
            start,end / 5,3 / 6,9                                        ¦ end-column=end ¦ line 2, column 2 ('end'): the job ends before
            start,end / 5,6                                              ¦ end-column=end size=end ¦ in one column
            submit,start / 2024-03-01 10:00,2024-03-01 10:01             ¦ ¦ --time-column
            id,size / 1,5 / 2,4                                          ¦ ¦ --time-column
            elapsed,bytes / 1,5 / 2,4                                    ¦ ¦ --time-column
            wait,service / 1,5 / 2,4                                     ¦ ¦ --time-column
            time,wait,service / 0,1,5 / 2,2,4                            ¦ ¦ --size-column
            time,size / 0,5 parsecs / 2,4 parsecs                        ¦ ¦ line 2, column 2 ('size'): '5 parsecs'
            time,size / soon,5 / later,4                                 ¦ ¦ 'soon'
            n,time,size / 7,0,5kB / 8,2,4kB                              ¦ ¦ '5kB'
            time,status,size / 0,200,5kB / 2,200,4kB                     ¦ ¦ '5kB'
            [01/Mar/2024:10:00:00.000] web 0/0/0/5000/5000               ¦ ¦ '0/0/0/5000/5000' is not a number, a duration or a date; --pattern
            metric_name,timestamp,metric_value / vus,0,1 / d,0,5         ¦ ¦ --where metric_name=NAME
            k,t,s / a,0,5 / b,1,1                                        ¦ where=k=c ¦ column 'k' holds 'a', 'b'
            k,t,s / a,0,5                                                ¦ where=kind=a ¦ has no column 'kind'
            k,t,s / a,0,5                                                ¦ where=k ¦ COLUMN=VALUE
            t,s / 0,5 / 1,999                                            ¦ missing=999 ¦ --skip-missing
            t,s / 0,5                                                    ¦ sheet=a ¦ not an .xlsx workbook
            t,s / 0,5                                                    ¦ size-unit=weeks ¦ s, ms, us, ns
            {"t":0,"size":5} / {"t":2,"size":                            ¦ ¦ not valid JSON
            {"t":0,"size":5} / {"t":2}                                   ¦ ¦ line 2, column 'size': the cell is empty
            {"t":0,"size":5} / {"t":2,"size":4,"size":3}                 ¦ ¦ '4 & 3'
            {"t":0,"d":{"v":5}}                                          ¦ size=v ¦ its columns are 't', 'd.v'
            t=0 size=5                                                   ¦ size=sise ¦ its columns are 't', 'size'
            0 5                                                          ¦ pattern=(\\d) ¦ no named group
            0 5                                                          ¦ pattern=(?<t>x) ¦ no line that matches
            0 5                                                          ¦ pattern=(?<t>\\d)(?=x) ¦ no look-around
            0 5                                                          ¦ pattern=(?<t>((a{999}){999}){999}) ¦ limit
            a,b,c / 0,5,5                                                ¦ time=a size=b end-column=c ¦ not all three
            end,seconds / 10,10 / 11,1                                   ¦ ¦ --end-column end with --size-column seconds
            done,duration / 1700000005,5 / 1700000006,4                  ¦ ¦ --end-column done with --size-column duration
            t,took / 2024-03-01 10:00:00,500 / 2024-03-01 10:00:02,400   ¦ ¦ --size-unit
            {"t":0,"size":5,"k":"a"} / {"t":1,"size":1,"k":null}         ¦ class=k ¦ --skip-missing
            {"a":[{"x":1}],"b":[{"t":0,"size":5}]}                       ¦ time=t size=size ¦ --rows PATH chooses among the arrays 'a', 'b'
            {"a":[{"t":0,"size":5}],"n":[]}                              ¦ rows=b ¦ chooses among the arrays 'a'
            {"t":0,"a":[5]} / {"t":2,"a":[4]}                            ¦ time=t size=a ¦ --rows a
            a 0 5 b / a 2 4 b / a a 3 4 b / a 4 4 b                      ¦ time=2 size=3 ¦ 5 cells where 4
            a 0 5 b / a 2 4 b / a 1 3 4 b / a 4 4 b                      ¦ time=2 size=3 ¦ 5 cells where 4
            """)
    void isRefusedWithTheCause(String file, String flags, String cause) {
        assertThatThrownBy(() -> fixture.trace(file, flags))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            20240531 / 20240602                                          ¦ 172800  ¦
            202405131859 / 202405131901                                  ¦ 120     ¦
            2024053123 / 2024060101                                      ¦ 7200    ¦
            20240513185959500 / 20240513190000250                        ¦ 0.75    ¦
            20240513T1817Z / 20240513T1917+0030                          ¦ 1800    ¦
            2024-01-13T18:17:03Z[Europe/London] / 2024-07-13T18:17:03+01:00[Europe/London] ¦ 15721200 ¦
            2024-03-31 00:30:00 Europe/London / 2024-03-31 02:30:00 Europe/London ¦ 3600 ¦
            2024-05-13_18-17-03 / 2024-05-13 18:17:04:500                ¦ 1.5     ¦
            Feb 28 12:00:00 / Feb 29 12:00:00 / Mar  1 12:00:00          ¦ 86400 86400 ¦
            Feb 28 12:00:00 / Mar  1 12:00:00                            ¦ 86400   ¦ 28 days
            13/05/24 10:00 / 14/05/24 10:00                              ¦ 86400   ¦ ymd fits too
            23:59:58 / 00:00:00 / 00:00:01                               ¦ 2 1     ¦ midnight
            23:59:59 / 00:00:01 / 23:59:58 / 00:00:02                    ¦ 1 2 1   ¦ midnight
            00:00:01 / 00:00:00 / 23:59:58                               ¦ 2 1     ¦ midnight
            22:00 / 01:00 / 22:00 / 02:00                                ¦ 10800 75600 14400 ¦ midnight
            23:00 / 01:00 / 12:00 / 05:00                                ¦ 14400 25200 39600 ¦ one day's
            00:10 / 23:50                                                ¦ 85200   ¦
            830 / 900 / 930                                              ¦ 70 30   ¦ clock times
            1 / 12 / 23 / 34 / 45 / 56 / 107 / 118                       ¦ 11 11 11 11 11 51 11 ¦ clock times
            0058 / 0101                                                  ¦ 43      ¦ clock times
            240531 / 240602                                              ¦ 71      ¦ look like dates
            0 / 50 / 100 / 150 / 200 / 250 / 300 / 350 / 400             ¦ 50 50 50 50 50 50 50 50 ¦
            0 / 900000000 / 1500000000 / 2100000000                      ¦ 9e8 6e8 6e8 ¦
            """)
    void timesHaveTheseGaps(String times, String gaps, String warning) {
        Trace trace = fixture.trace("time;size / " + times.replace(" / ", ";1 / ") + ";1", null);
        assertThat(ColumnValues.gapsOf(trace, fixture.warnings::add).values()).containsExactly(Fixture.numbers(gaps));
        fixture.warnings.removeIf(text -> text.contains("were taken from"));
        if (warning == null) {
            assertThat(fixture.warnings).isEmpty();
        } else {
            assertThat(fixture.warnings).anyMatch(text -> text.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            1500ms                  ¦ 1.5
            1.5 s                   ¦ 1.5
            1,5 Sec                 ¦ 1.5
            1.5e3 ms                ¦ 1.5
            250µs                   ¦ 0.00025
            2 hours                 ¦ 7200
            1h2m3.5s                ¦ 3723.5
            1 min, 30 s             ¦ 90
            00:01.5                 ¦ 1.5
            PT1.5S                  ¦ 1.5
            P1DT2M                  ¦ 86520
            1-00:00:00              ¦ 86400
            1-02:30                 ¦ 95400
            1.02:00:00.5000000      ¦ 93600.5
            0 days 00:00:01.500000  ¦ 1.5
            1 day, 0:00:01          ¦ 86401
            """)
    void aSizeMayCarryItsUnit(String cell, double seconds) {
        assertThat(fixture.trace("time;size / 0;" + cell, null).sizes()).containsExactly(seconds);
        assertThat(fixture.law("size\n" + cell + "\n" + cell, "")).containsExactly(seconds, seconds);
    }

    @Test
    void sizesWithoutAUnitAreQueriedWhereTheTimesHaveOne() {
        fixture.trace("t,s / 0,5 / 2000,4", "time=t size=s time-unit=ms");
        fixture.trace("t,s / 1700000000,500 / 1700000002,400", "time=t size=s servers=100");
        assertThat(fixture.warnings).hasSize(2).allMatch(warning -> warning.contains("--size-unit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"elapsed,size", "elapsed,bytes", "a,b"})
    void aFirstColumnThatAloneIsInOrderHoldsTheTimes(String header) {
        Trace trace = fixture.trace(header + " / 0,2000000000 / 1,1000000000 / 3,1500000000", null);
        assertThat(trace.arrivals()).containsExactly(0, 1, 3);
    }

    @Test
    void aClockIsNotReadWithoutTheDateBesideIt() {
        String file = "date,time,size / 2024-03-01,10:00:00,5 / 2024-03-03,10:00:00,4";
        assertThat(fixture.trace(file, "time=time size=size").arrivals()).containsExactly(0, 172_800);
    }

    @Test
    void theWantedRowsMayComeLate() {
        String users = "USER→s→START→0 / ".repeat(5000);
        Trace trace =
                fixture.trace(users + "REQUEST→→a→0→5→OK / REQUEST→→b→2→6→OK", "where=1=REQUEST time=4 end-column=5");
        assertThat(trace.rows()).containsExactly(5001, 5002);
        String json = "{\"msg\":\"up\"} / ".repeat(500) + "{\"t\":0,\"d\":1.234}";
        assertThat(fixture.trace(json, "time=t size=d skip-missing").sizes()).containsExactly(1.234);
    }

    @Test
    void linesThatDoNotMatchAreCounted() {
        fixture.trace("0 5 / up / 2 4 / down", "pattern=(?<time>\\d)\\s(?<size>\\d)");
        assertThat(fixture.warnings)
                .anyMatch(warning -> warning.contains("2 rows, the first on line 2, were left out as not matching"));
    }

    @Test
    void classesRankByName() {
        Trace named = fixture.trace("t,s,c / 2,1,b / 0,1,NA / 1,1,a", "class=c skip-missing");
        assertThat(named.classNames()).containsExactly("NA", "a", "b");
        assertThat(named.classes()).containsExactly(0, 1, 2);
        assertThat(fixture.trace("t,s,c / 0,1,10 / 1,1,2", "class=c").classes()).containsExactly(1, 0);
    }

    @ParameterizedTest
    @CsvSource({"class=c, both 'WEB' and 'web'", "where=c=web, also holds 'WEB'", "where=c!=web, also holds 'WEB'"})
    void labelsThatDifferOnlyInTheirCaseAreNamed(String flags, String warning) {
        fixture.trace("t,s,c / 0,1,web / 1,1,WEB / 2,1,api", "time=t size=s " + flags);
        assertThat(fixture.warnings).singleElement().asString().contains(warning);
    }

    @Test
    void aLawTakesTheSameOptions() {
        String table = "k,start,end\na,0,5000\nb,1,2\na,2000,6000\n";
        assertThat(fixture.law(table, "where=k=a,end-column=end,time-unit=ms")).containsExactly(4, 5);
        assertThat(fixture.law(table, "where=k=a,column=end,size-unit=ms")).containsExactly(5, 6);
        assertThat(fixture.law(table, "pattern='^a,(?<x>\\d+)',missing=0,skip-missing=true"))
                .containsExactly(2000);
        assertThat(fixture.law("size\n03:20\n", "durations=h:mm")).containsExactly(12_000);
        assertThatThrownBy(() -> fixture.law("size\n03:20\n01:40\n", "")).hasMessageContaining("durations=m:ss");
    }

    @Test
    void aLawThatStaysInMillisecondsSaysSo() {
        assertThat(fixture.law("latency_ms\n500\n", "size-unit=ms")).containsExactly(0.5);
        assertThat(fixture.warnings).isEmpty();
        assertThat(fixture.law("latency_ms\n500\n", "")).containsExactly(500);
        assertThat(fixture.warnings).singleElement().asString().contains("marked as ms", "size-unit=ms");
    }
}
