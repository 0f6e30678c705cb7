-- Tests many grids for being Latin squares. Most fail at once, so most of each grid is never read.
import sequences
def n = 4
def row g r = prefix (\c. hat g (n * r + c)) n
def column g c = prefix (\r. hat g (n * r + c)) n
def differ s = all (\i. not (elem (hat s i) (prefix (hat s) i))) [0..<size s]
def latin g = all (\i. differ (row g i) && differ (column g i)) [0..<n]
def grid k = prefix (\i. (k / (i + 1) + i + i / n) % n) (n * n)
rec 0 (\k total. if latin (grid (k % 5000)) then total + 1 else total) 1000000
