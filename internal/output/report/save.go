package report

import (
	"bufio"
	"context"
	"io"
	"os"
)

// A Document is some content and where it goes.
type Document struct {
	Target *Target
	Write  func(io.Writer) error
}

// Save writes the documents in order. Regular files get mode 0600, and none is
// created or replaced until every document has been written in full.
//
// The end of ctx removes the drafts at once, even if Save is stuck on a stream.
func Save(ctx context.Context, docs ...Document) error {
	drafts := make([]string, len(docs))
	for i, doc := range docs {
		if doc.Target.stream != nil {
			if err := doc.writeTo(doc.Target.stream); err != nil {
				return err
			}
			continue
		}
		draft, err := doc.Target.newDraft()
		if err != nil {
			return doc.Target.explain(err)
		}
		discard := func() {
			// Both fail, harmlessly, once the draft has been renamed.
			_ = draft.Close()
			_ = os.Remove(draft.Name())
		}
		defer discard()
		defer context.AfterFunc(ctx, discard)()
		if err := doc.writeDraft(draft); err != nil {
			return err
		}
		drafts[i] = draft.Name()
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for i, doc := range docs {
		if drafts[i] == "" {
			continue
		}
		if err := os.Rename(drafts[i], doc.Target.path); err != nil {
			return doc.Target.explain(err)
		}
	}
	return nil
}

// writeDraft leaves the document on the disk and draft closed.
func (d Document) writeDraft(draft *os.File) error {
	if err := d.writeTo(draft); err != nil {
		return err
	}
	if err := draft.Sync(); err != nil {
		return d.Target.explain(err)
	}
	if err := draft.Close(); err != nil {
		return d.Target.explain(err)
	}
	return nil
}

// writeTo reports a failure of f in preference to what d.Write made of it, so
// d.Write need not check its writes.
func (d Document) writeTo(f *os.File) error {
	w := bufio.NewWriterSize(f, 64<<10)
	contentErr := d.Write(w)
	if err := w.Flush(); err != nil {
		return d.Target.explain(err)
	}
	return contentErr
}
