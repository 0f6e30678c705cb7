-- A game tree: two players take turns to choose one of three moves, and want the play's score high and low.
import spector
def rounds = 9
def score play = rec 7 (\i r. (31 * r + play i + i) % 1009) rounds
def best prefers p = rec 0 (\i choice. if prefers (p (i + 1)) (p choice) then i + 1 else choice) 2
def player turn = best (\a b. if turn % 2 == 0 then a > b else a < b)
fold (\r move. 10 * r + move) 1 (Phi player score (\_. rounds - 1) [])
