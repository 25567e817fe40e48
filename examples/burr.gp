# Draws burr.png from the output of Burr.java, saved as burr.csv.
set terminal pngcairo size 640,360
set output "burr.png"
set datafile separator ","
set key autotitle columnhead bottom right
set xlabel "time"
set ylabel "mean queue length"
plot "burr.csv" using 1:2:3:4 with yerrorbars title "estimate, with its 95% interval", "" using 1:5 with lines title "exact"
