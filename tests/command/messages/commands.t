:stat 1
:set unicod on
:set depth many
:doc mpa
:browse nowhere
:load other.t
:save out.t
:table n in 3 => n
:table n => n
:type
import "missing.t"
