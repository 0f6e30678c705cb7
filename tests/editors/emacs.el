;;; emacs.el --- Tries the manual's recipe with Eglot  -*- lexical-binding: t -*-

(require 'eglot)
(require 'ert)
(require 'xref)

(defconst barrec-test-folder (expand-file-name "my [work]/"))
(defconst barrec-test-patience 60 "In seconds.")

(defun barrec-test-await (has-happened)
  "Wait until the function HAS-HAPPENED gives something, and return that."
  (let ((deadline (+ (float-time) barrec-test-patience))
        (result nil))
    (while (not (setq result (funcall has-happened)))
      (should (< (float-time) deadline))
      ;; Unlike `sleep-for', this takes in file notifications.
      (read-event nil nil 0.05))
    result))

(defun barrec-test-write (name text)
  "Put TEXT in the file NAME, behind the editor's back."
  (let ((coding-system-for-write 'utf-8))
    (write-region text nil (concat barrec-test-folder name))))

(defun barrec-test-visit (name text)
  "Visit a new file NAME that holds TEXT, with point at its end."
  (barrec-test-write name text)
  (find-file (concat barrec-test-folder name))
  ;; Eglot starts when a command ends.
  (run-hooks 'post-command-hook)
  (barrec-test-await #'eglot-managed-p)
  (flymake-start)
  (goto-char (point-max)))

(defun barrec-test-completed (typed)
  "What TYPED becomes when it is completed on a new line."
  (insert "\n" typed)
  (completion-at-point)
  (buffer-substring-no-properties (line-beginning-position) (point)))

(ert-deftest barrec-completes-after-every-operator ()
  (barrec-test-visit "names.t" "def doubled = 2\ndef x'_long = 3")
  (dolist (before '("" "1+" "1-" "2*" "1<" "a==" "a&&" "a||" "2^" "λx." "\\x." "𝔹→" "¬" "a∧" "1⩽" "⟨" "0↦"))
    (should (equal (barrec-test-completed (concat before "doub")) (concat before "doubled"))))
  (should (equal (barrec-test-completed "x'_l") "x'_long")))

(ert-deftest barrec-completes-after-a-binder ()
  (barrec-test-visit "binders.t" "def doubled = 2")
  (dolist (binder '("λ" "∀" "∃"))
    (insert "\n" binder "doub")
    (pcase-let ((`(,start ,end ,table) (eglot-completion-at-point)))
      (should (member "doubled" (all-completions (buffer-substring start end) table))))))

(ert-deftest barrec-completes-symbols-and-commands ()
  (barrec-test-visit "symbols.t" "1")
  (should (equal (barrec-test-completed "\\fora") "∀"))
  (should (equal (barrec-test-completed ":stat") ":stats")))

(ert-deftest barrec-hover-begins-with-the-type ()
  (barrec-test-visit "hover.t" "-- Four.\ndef four = 2 + 2\nfour")
  (let ((shown nil))
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (should (equal (barrec-test-await (lambda () shown)) "four : Nat\n\nFour."))))

(ert-deftest barrec-errors-follow-an-import-on-disk ()
  (barrec-test-write "changing.t" "def other = 1")
  (barrec-test-visit "stale.t" "import \"changing.t\"\nwanted")
  (barrec-test-await #'flymake-diagnostics)
  (barrec-test-write "changing.t" "def wanted = 1")
  (barrec-test-await (lambda () (not (flymake-diagnostics)))))

(ert-deftest barrec-definition-stays-in-the-linked-folder ()
  (barrec-test-write "target.t" "def wanted = 1")
  (barrec-test-visit "source.t" "import \"target.t\"\nwanted")
  (xref-find-definitions "wanted")
  (should (looking-at "wanted = 1"))
  (should (equal buffer-file-name (concat barrec-test-folder "target.t"))))

;;; emacs.el ends here
