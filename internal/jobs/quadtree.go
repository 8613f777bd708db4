package jobs

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// Quadtree is the compressed quadtree of both parties' points, as far as its boxes
// hold MinCount of them.
const Quadtree Job = "quadtree"

var quadtreeJob = definition{
	job:        Quadtree,
	reveals:    []reveal{boxReveal("each box of the joint quadtree that holds")},
	methods:    []Method{Paper},
	parameters: []*Parameter{boxMinimum},
	needs:      func(Settings, bb.Party) Needs { return Needs{} },
	sample:     sample{values: []sampleValue{{parameter: boxMinimum, text: "20"}}},
	newTask:    newQuadtreeTask,
}

type quadtreeTask struct{ boxTask }

func newQuadtreeTask(c Config) (task, error) {
	return &quadtreeTask{boxTask{Settings: c.Settings}}, nil
}

func (t *quadtreeTask) run(m bb.Machine, shapes [2]shape) [2]outcome {
	v := t.build(m, shapes).Nodes
	rows := bb.Call(m, "show", func(c *bb.Builder) boxRow { return t.show(c, v.Live, shownBox{v.Corner, v.Level(c), v.Count}) })
	// A box that is shown has its ancestors shown, so the links need not be.
	return t.reveal(m, rows, func(rows [][]Box) (r Result) {
		for i, row := range rows {
			parent := i - 1
			for parent >= 0 && !r.Nodes[parent].holds(row[0].Corner) {
				parent = r.Nodes[parent].Parent
			}
			r.Nodes = append(r.Nodes, Node{row[0], parent})
		}
		return r
	})
}
